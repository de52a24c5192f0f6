#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace odecheck {

struct output_file {
    std::filesystem::path path;
    std::string content;
};

/// Writes all of them beside their targets, then renames them: a failure leaves the earlier files whole.
void write_files(const std::vector<output_file>& files);

} // namespace odecheck
