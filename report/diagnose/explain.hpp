// The searches. Each looks at what is still open in the inquiry, and accepts what passes the bound on luck.
#pragma once

#include "diagnose/inquiry.hpp"
#include "diagnose/run_slips.hpp"

namespace odecheck {

/// One, two or three slips that hold through a run.
void explain_runs(inquiry& state);

/// Slips in the expression of a column or a claim, this many at a time. Slips that are known already are tried first.
/// With `upstream_only`, what is computed from an unexplained column is left for later.
void explain_expressions(inquiry& state, std::size_t depth, bool upstream_only = false);

/// A column that holds another column's values, or its own from other rows.
void explain_shifted_columns(inquiry& state);
void explain_copied_columns(inquiry& state);

/// A row from a fresh run, a row that repeats another, or a slip in one step.
void explain_rows(inquiry& state);

/// A wrong digit, or a number that repeats another.
void explain_cells(inquiry& state);

/// Searches on single rows and cells stop after this many in a passage, so that their cost stays in line with its size.
constexpr std::size_t most_rows_searched = 60;

/// The paper's inputs and the numbers in its text, printed and recomputed, each value once.
std::vector<paper_value> other_numbers(const inquiry& state);

/// The paper computed with one run replaced.
calculation with_run(const inquiry& state, std::size_t run, const run_setup& setup, const adjustment& adjust = nullptr);

/// Sets the rivals of the best of several sets of slips, each given with its values.
struct contender {
    std::vector<slip> slips;
    std::vector<double> values;
};
std::vector<rival> rivals_of(const std::vector<contender>& best_first);

} // namespace odecheck
