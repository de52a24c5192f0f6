#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace odecheck {

/// Where a command writes.
struct streams {
    std::ostream& out;
    std::ostream& err;
    bool has_colour = false;
    /// Only on a terminal, where a line can be written over.
    bool shows_progress = false;
    std::size_t columns = 100;
};

enum exit_status : int { all_well = 0, has_findings = 1, bad_input = 2 };

/// Runs the program on its arguments, without its own name. Every failure becomes a message and a status.
int run_program(const std::vector<std::string>& arguments, const streams& io);

} // namespace odecheck
