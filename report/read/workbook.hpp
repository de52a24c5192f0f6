#pragma once

#include "read/sheet.hpp"

namespace odecheck {

/// One sheet of an xlsx file. With no name given, the workbook must have just one sheet with numbers in it.
sheet read_workbook(const input_file& file, const std::optional<std::string>& sheet_name);

} // namespace odecheck
