#pragma once
// Files of the repository that the build puts into the program, so that it runs from anywhere.

#include <map>
#include <string_view>

namespace odecheck {

using embedded_files = std::map<std::string_view, std::string_view>;

/// The files of render/assets.
const embedded_files& assets();

/// The files of reproductions/, as "<id>/paper.md".
const embedded_files& bundled_reproductions();

} // namespace odecheck
