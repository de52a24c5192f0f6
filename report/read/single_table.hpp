// A reproduction of one table, made from a data file and a problem, with no paper.md.
#pragma once

#include "read/data_table.hpp"
#include "read/document.hpp"

namespace odecheck {

struct table_options {
    /// A heading, and the expression for its column.
    std::vector<named_source> columns;
    std::optional<spelling> numbers;
};

/// The first column is time, unless it only numbers the rows. A column is bound by its heading or by an option.
document read_single_table(const data_table& table, run_statement run, const table_options& options);

} // namespace odecheck
