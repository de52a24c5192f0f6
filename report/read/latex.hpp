#pragma once

#include "read/sheet.hpp"

namespace odecheck {

/// Adds the rows of the first tabular, or of the whole text where it has only the rows.
void read_latex(sheet& result, std::string_view text);

} // namespace odecheck
