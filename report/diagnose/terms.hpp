// The sums in a method: where they are, what their terms are called, and how they are written out.
#pragma once

#include "diagnose/finding.hpp"

namespace odecheck {

using weighted = solver::detail::weighted<double>;
using combination = solver::detail::combination<double>;

/// One sum of a scheme. The first are the rows of the Runge-Kutta tableau, whose last row is the step.
enum sum_id : std::size_t { predictor_values = most_stages + 1, predictor_slopes, corrector_values, corrector_slopes };

constexpr bool is_tableau_row(std::size_t sum) { return sum < predictor_values; }
constexpr bool is_of_values(std::size_t sum) { return sum == predictor_values || sum == corrector_values; }
constexpr bool is_of_corrector(std::size_t sum) { return sum >= corrector_values; }

template <class Scheme>
auto& sum_in(Scheme& method, std::size_t sum) {
    if (is_tableau_row(sum)) return method.one_step.rows[sum];
    auto& formula = is_of_corrector(sum) ? method.corrector : method.predictor;
    return is_of_values(sum) ? formula.values : formula.slopes;
}

/// The sums that have terms.
std::vector<std::size_t> sums_of(const scheme& method);

/// "the corrector", "the argument of k3", "the starter's step".
std::string name_of_sum(const scheme& method, std::size_t sum);

/// "f[n-1]", "y[0]", "k2", "f(t[n], y[n+1])".
std::string name_of_term(std::size_t sum, const weighted& term);

/// The factor that textbooks take out of a sum, such as 1/24 or 4/3, so that whole numbers are left.
double common_factor(const combination& terms);

/// "1/24", "2", or a decimal where no small fraction fits.
std::string fraction_text(double value);

/// "9*f[n+1] + 19*f[n] - 5*f[n-1]": each term over the factor, with what `operand` says for it.
std::string sum_text(const combination& terms, double factor,
                     const std::function<std::string(const weighted&)>& operand);

/// A multistep formula or the lines of a tableau, by one of its sums. Terms that differ in `other` are marked.
std::vector<expression::node> formula_lines(const scheme& method, std::size_t sum, const scheme& other);

/// A line "left = right", as one tree.
expression::node formula_line(const source& text);

/// Marks the numbers that multiply a marked term too.
void spread_marks(expression::node& tree);

} // namespace odecheck
