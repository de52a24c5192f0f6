#include "diagnose/terms.hpp"

#include "expression/parse.hpp"
#include "expression/print.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace odecheck {
namespace {

using expression::form;
using expression::node;

std::optional<solver::rational> as_fraction(double value) {
    for (std::int64_t denominator = 1; denominator <= 1440 && std::abs(value) < 1e6; ++denominator) {
        const double numerator = value * static_cast<double>(denominator);
        if (std::abs(numerator - std::round(numerator)) < 1e-10 * std::abs(numerator) || value == 0)
            return solver::rational(std::llround(numerator), denominator);
    }
    return std::nullopt;
}

std::string row_text(int source, bool frozen) {
    return frozen ? std::to_string(source) : source == 0 ? "n" : fmt::format("n{:+}", source);
}

/// " + h/24*(...)", with h where the terms are slopes.
std::string scaled_sum(const combination& terms, std::size_t sum, double factor) {
    const auto named = [&](const weighted& term) { return name_of_term(sum, term); };
    const auto used = std::ranges::count_if(terms, [](const weighted& term) { return term.weight != 0; });
    if (used == 0) return "";
    const std::string inner = sum_text(terms, factor, named);
    const bool subtracts = used == 1 && inner.starts_with('-');
    const std::string body = used > 1 ? "(" + inner + ")" : inner.substr(subtracts ? 1 : 0);
    const std::string sign = subtracts ? " - " : " + ";
    const auto fraction = as_fraction(factor);
    if (is_tableau_row(sum)) return sign + (factor == 1 ? "" : fraction_text(factor) + "*") + body;
    if (!fraction) return sign + fmt::format("{}*h*{}", fraction_text(factor), body);
    return sign + fmt::format("{}h{}*{}", fraction->numerator() == 1 ? "" : fmt::format("{}*", fraction->numerator()),
                              fraction->denominator() == 1 ? "" : fmt::format("/{}", fraction->denominator()), body);
}

/// The other scheme's factor where that leaves whole numbers too, so that the two read alike.
double factor_beside(const combination& terms, const combination& other) {
    const double shared = common_factor(other);
    const bool fits = std::ranges::all_of(
        terms, [&](const weighted& t) { return std::abs(t.weight / shared - std::round(t.weight / shared)) < 1e-9; });
    const double own = common_factor(terms);
    return fits && terms.size() > 1 && (own < shared || std::ranges::count(terms, 0.0, &weighted::weight) > 0) ? shared
                                                                                                               : own;
}

void mark_differences(node& line, std::size_t sum, const combination& terms, const combination& others) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const std::string name = name_of_term(sum, terms[i]);
        if (i < others.size() && name == name_of_term(sum, others[i]) &&
            std::abs(terms[i].weight - others[i].weight) < 1e-12)
            continue;
        expression::walk(line.operands[1], [&](node& part) {
            part.marked = part.marked || (!part.is(expression::op::multiply) && to_text(part) == name);
        });
    }
    spread_marks(line);
}

} // namespace

std::vector<std::size_t> sums_of(const scheme& method) {
    std::vector<std::size_t> sums;
    for (std::size_t row = 1; row < method.one_step.rows.size(); ++row) sums.push_back(row);
    if (method.multistep) sums.insert(sums.end(), {predictor_values, predictor_slopes});
    if (method.corrections > 0) sums.insert(sums.end(), {corrector_values, corrector_slopes});
    return sums;
}

std::string name_of_sum(const scheme& method, std::size_t sum) {
    if (!is_tableau_row(sum))
        return is_of_corrector(sum) ? "the corrector" : method.corrections > 0 ? "the predictor" : "the formula";
    if (sum + 1 == method.one_step.rows.size()) return method.multistep ? "the starter's step" : "the step";
    return fmt::format("the argument of {}k{}", method.multistep ? "the starter's " : "", sum + 1);
}

std::string name_of_term(std::size_t sum, const weighted& term) {
    if (is_tableau_row(sum)) return fmt::format("k{}", term.source + 1);
    const std::string row = row_text(term.source, term.frozen);
    if (term.time_shift != 0)
        return fmt::format("f(t[{}], y[{}])", row_text(term.source + term.time_shift, term.frozen), row);
    return fmt::format("{}[{}]", is_of_values(sum) ? "y" : "f", row);
}

double common_factor(const combination& terms) {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    for (const weighted& term : terms) {
        const auto fraction = as_fraction(term.weight);
        if (!fraction || denominator > 100'000) return 1;
        numerator = std::gcd(numerator, fraction->numerator());
        denominator = std::lcm(denominator, fraction->denominator());
    }
    return numerator == 0 ? 1 : static_cast<double>(numerator) / static_cast<double>(denominator);
}

std::string fraction_text(double value) {
    const auto fraction = as_fraction(value);
    return fraction ? to_string(*fraction) : fmt::format("{:.10g}", value);
}

std::string sum_text(const combination& terms, double factor,
                     const std::function<std::string(const weighted&)>& operand) {
    std::string text;
    for (const weighted& term : terms) {
        if (term.weight == 0) continue;
        const std::string size = fraction_text(std::abs(term.weight / factor));
        text += term.weight / factor < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += (size == "1" ? "" : size + "*") + operand(term);
    }
    return text.empty() ? "0" : text;
}

node formula_line(const source& text) {
    if (!contains(text.text, "=")) return expression::parse(text);
    auto [left, right] = expression::parse_equation(text);
    return equality(std::move(left), std::move(right));
}

void spread_marks(node& tree) {
    for (node& operand : tree.operands) spread_marks(operand);
    if (!tree.is(expression::op::multiply) || !tree.operands[1].marked) return;
    const node& factor = tree.operands[0];
    tree.marked =
        factor.shape == form::number || (factor.is(expression::op::negate) && factor.operands[0].shape == form::number);
}

std::vector<node> formula_lines(const scheme& method, std::size_t sum, const scheme& other) {
    std::vector<node> lines;
    const auto slopes_text = [&](std::size_t id) {
        return scaled_sum(sum_in(method, id), id, factor_beside(sum_in(method, id), sum_in(other, id)));
    };
    const auto mark = [&](std::size_t id) {
        mark_differences(lines.back(), id, sum_in(method, id), sum_in(other, id));
    };
    if (!is_tableau_row(sum)) {
        const std::size_t values = is_of_corrector(sum) ? corrector_values : predictor_values;
        const std::string start =
            sum_text(sum_in(method, values), 1, [&](const weighted& term) { return name_of_term(values, term); });
        lines.push_back(formula_line({"y[n+1] = " + start + slopes_text(values + 1), {}}));
        mark(values);
        mark(values + 1);
        return lines;
    }
    const std::vector<double>& nodes = method.one_step.nodes;
    for (std::size_t stage = 0; stage < nodes.size(); ++stage) {
        const std::string time = nodes[stage] == 0   ? "t"
                                 : nodes[stage] == 1 ? "t + h"
                                                     : fmt::format("t + {}*h", fraction_text(nodes[stage]));
        lines.push_back(formula_line({fmt::format("k{} = h*f({}, y{})", stage + 1, time, slopes_text(stage)), {}}));
        mark(stage);
        lines.back().operands[1].operands[1].operands[0].marked = nodes[stage] != other.one_step.nodes[stage];
    }
    lines.push_back(formula_line({"y[n+1] = y[n]" + slopes_text(nodes.size()), {}}));
    mark(nodes.size());
    return lines;
}

} // namespace odecheck
