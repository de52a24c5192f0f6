// A calculation with the numbers put in, for a reader with a calculator.
#pragma once

#include "diagnose/screen.hpp"

namespace odecheck {

/// The step that gives a number of a run. With `odd_step`, that one step is taken by those weights.
std::vector<std::string> working_of_run(const model& paper, std::size_t number, const run_setup& setup,
                                        const scheme* odd_step = nullptr);

/// The expression of a number, after those of the names that `how` changes.
std::vector<std::string> working_of_expression(const model& paper, std::size_t number, const calculation& how);

/// The formulas in which two schemes of one shape differ.
std::vector<formula_pair> differing_formulas(const scheme& slipped, const scheme& stated);

} // namespace odecheck
