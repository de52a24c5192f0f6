#pragma once
// A golden file records what a paper came to, so that a change in the recomputation shows.

#include "diagnose/diagnose.hpp"
#include "read/file.hpp"

namespace odecheck {

std::string golden_text(const review& paper);

struct golden_difference {
    /// The number's place, or the finding's id.
    std::string place;
    bool is_finding;
    /// Names the paper, the place, and the expected and the actual.
    std::string message;
};

/// Values agree within 1e-12 of their size, plus four times the noise that double arithmetic makes in them.
/// Throws input_error if the file is no golden file.
std::vector<golden_difference> compare_golden(const review& paper, const input_file& golden);

} // namespace odecheck
