#pragma once

#include <string_view>

namespace odecheck {

/// Feeds bytes to the parser of expressions, numbers, tables or reproductions, and on through what follows it.
/// Returns whether they were accepted. Any outcome but that or an input_error is a bug.
bool feed_parser(std::string_view parser, std::string_view bytes);

} // namespace odecheck
