#pragma once

#include "diagnose/diagnose.hpp"

namespace odecheck {

struct method_search {
    /// The methods that give every number of the table, the most exact first.
    std::vector<std::string> methods;
    /// By the first of them; where there is none, by the method that leaves least to explain.
    review best;
};

/// Tries every method in the one run of a table.
method_search find_methods(document table, const search_options& options);

} // namespace odecheck
