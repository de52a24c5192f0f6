#include "diagnose/compare_formula.hpp"

#include "diagnose/compare_function.hpp"
#include "diagnose/linear_form.hpp"
#include "diagnose/terms.hpp"
#include "support/text.hpp"

#include <fmt/core.h>
#include <odecheck/solver/analysis.hpp>

namespace odecheck {
namespace {

using expression::node;
using solver::rational;
using solver::term;
using of = linear_term::of;

linear_form terms_of(const linear_form& all, of what) {
    linear_form some;
    std::ranges::copy_if(all, std::back_inserter(some),
                         [&](const linear_term& t) { return t.what == what && t.weight != 0; });
    return some;
}

std::vector<term> as_terms(const linear_form& terms) {
    std::vector<term> result;
    for (const linear_term& t : terms) result.push_back({t.index, t.weight});
    return result;
}

std::vector<term> as_terms(const std::vector<rational>& row) {
    std::vector<term> result;
    for (std::size_t i = 0; i < row.size(); ++i)
        if (row[i] != 0) result.push_back({static_cast<int>(i), row[i]});
    return result;
}

/// The ratio by which most printed weights differ in size from the right ones of their step.
rational shared_ratio(const linear_form& printed, const std::vector<term>& right) {
    std::vector<rational> ratios;
    for (const linear_term& p : printed)
        if (const auto r = std::ranges::find(right, p.index, &term::step); r != right.end())
            ratios.push_back(abs(p.weight / r->weight));
    for (const rational ratio : ratios)
        if (const auto count = std::ranges::count(ratios, ratio); count > 1 && 2 * count > std::ssize(right))
            return ratio;
    return 1;
}

class comparer {
public:
    comparer(const formula_statement& formula, const source& is, bool step_is_one)
        : formula_(formula), is_(is), step_is_one_(step_is_one) {
        for (const source& line : formula.printed) result_.lines.shown.push_back(formula_line(line));
        parts_ = split(is.text, '.');
        method_ = method_from({std::string(parts_[0]), is.where});
        weights_ = solver::detail::to_scheme<double>(method_);
        result_.said_to_be = display_name(lower(parts_[0]));
    }

    formula_comparison compare() && {
        const auto* multistep = std::get_if<solver::multistep_method>(&method_);
        const std::string_view part = parts_.size() > 1 ? parts_[1] : "";
        const bool of_error = parts_.back() == "error";
        const bool names_formula =
            multistep != nullptr && (part == "predictor" || (part == "corrector" && multistep->corrector));
        const std::size_t length = (names_formula || part == "estimate" ? 2 : 1) + (of_error ? 1 : 0);
        if (parts_.size() != length || (multistep == nullptr && length > 1) ||
            (multistep != nullptr && multistep->corrector && !names_formula && part != "estimate"))
            is_.fail(
                0,
                "this names no formula; write it as rk4, ab2, abm4.predictor, abm4.corrector.error or abm4.estimate");
        if (multistep == nullptr) compare_tableau(std::get<solver::tableau>(method_));
        else if (part == "estimate") {
            // A weight changed in the solver leaves no estimate. The paper's tests should still say what moved.
            const bool is_broken =
                multistep->corrector && analyse(multistep->predictor).order != analyse(*multistep->corrector).order;
            compare_constant("the factor of " + result_.said_to_be + "'s error estimate",
                             is_broken ? 0 : error_estimate_factor(*multistep), 0);
        } else {
            const bool is_corrector = part == "corrector";
            const solver::multistep_formula right =
                is_corrector ? multistep->corrector.value_or(multistep->predictor) : multistep->predictor;
            if (names_formula) result_.said_to_be = fmt::format("the {} {}", result_.said_to_be, part);
            if (of_error)
                compare_constant("the error term of " + result_.said_to_be, analyse(right).error_constant,
                                 analyse(right).order + 1);
            else compare_multistep(right, is_corrector);
        }
        for (node& line : result_.lines.shown) spread_marks(line);
        return std::move(result_);
    }

private:
    void differ(slip_kind kind, std::string detail, node* printed = nullptr) {
        result_.differences.push_back({kind, std::move(detail)});
        if (printed != nullptr) printed->marked = true;
    }

    linear_form read_line(std::size_t line) {
        node& tree = result_.lines.shown[line];
        if (tree.shape != expression::form::call || tree.callee->name != "=")
            formula_.printed[line].fail(0, "write this line as y[n+1] = ... or k1 = ...");
        if (line + 1 == formula_.printed.size()) reader_.take_left_side(tree.operands[0], formula_.printed[line]);
        return reader_.read(tree.operands[1], formula_.printed[line]);
    }

    /// Terms of other kinds than these, and wrong powers of h, leave no method that could be analysed.
    void check_shape(const linear_form& terms, const std::string& name, of increment) {
        bool wrong_power = false;
        for (const linear_term& t : terms) {
            if (t.what != of::value && t.what != increment && t.weight != 0) {
                differ(slip_kind::coefficient, name + " has a term that does not belong in it", t.printed);
                is_method_ = false;
            }
            wrong_power = wrong_power || (t.power_of_h != (t.what == of::slope ? 1 : 0) && !step_is_one_);
        }
        if (wrong_power) differ(slip_kind::coefficient, name + " has a wrong power of h");
        is_method_ = is_method_ && !wrong_power;
    }

    void compare_terms(linear_form printed, std::vector<term> right, std::size_t sum) {
        const std::string name = name_of_sum(weights_, sum);
        const rational ratio = shared_ratio(printed, right);
        const double factor = right.size() > 1 ? common_factor(sum_in(weights_, sum)) : 1;
        if (ratio != 1)
            differ(slip_kind::coefficient,
                   fmt::format("{} has the factor {} for {}", name, fraction_text(factor * ratio.as<double>()),
                               fraction_text(factor)));
        for (linear_term& p : printed) {
            p.weight = p.weight / ratio;
            p.printed->marked = p.printed->marked || ratio != 1;
        }
        const auto shown = [&](int step, rational weight, bool with_sign = false) {
            const std::string size = fraction_text(abs(weight).as<double>() / factor);
            return (weight < 0  ? "-"
                    : with_sign ? "+"
                                : "") +
                   (size == "1" ? "" : size + " ") + name_of_term(sum, {step});
        };
        // Equal terms first, then those of one step, then those of one weight.
        for (const auto& [same_step, same_weight] : {std::pair{true, true}, {true, false}, {false, true}})
            for (auto p = printed.begin(); p != printed.end();) {
                const auto r = std::ranges::find_if(right, [&, step = same_step, weight = same_weight](const term& t) {
                    return (t.step == p->index) == step && (t.weight == p->weight) == weight;
                });
                if (r == right.end()) {
                    ++p;
                    continue;
                }
                const bool is_sign = r->weight == -p->weight;
                if (!same_step)
                    differ(slip_kind::index,
                           fmt::format("{} reads {} for {}", name, name_of_term(sum, {p->index}),
                                       name_of_term(sum, {r->step})),
                           p->printed);
                else if (!same_weight)
                    differ(is_sign ? slip_kind::sign : slip_kind::coefficient,
                           fmt::format("{} has {} for {}", name, shown(p->index, p->weight, is_sign),
                                       shown(r->step, r->weight, is_sign)),
                           p->printed);
                if (!same_step || !same_weight || ratio != 1) mark_right(sum, r->step);
                right.erase(r);
                p = printed.erase(p);
            }
        for (const linear_term& p : printed)
            differ(slip_kind::coefficient, fmt::format("{} has an extra {}", name, shown(p.index, p.weight)),
                   p.printed);
        for (const term& r : right) {
            differ(slip_kind::dropped_term, fmt::format("{} loses {}", name, shown(r.step, abs(r.weight))));
            mark_right(sum, r.step);
        }
    }

    /// The right formula is marked where it differs from a copy, so the copy is made to differ there.
    void mark_right(std::size_t sum, int step) {
        if (!contrast_) contrast_ = weights_;
        for (weighted& t : sum_in(*contrast_, sum))
            if (t.source == step) t.weight = -t.weight;
    }

    void compare_multistep(const solver::multistep_formula& right, bool is_corrector) {
        if (formula_.printed.size() != 1) formula_.printed[1].fail(0, "a multistep formula is one line");
        const linear_form terms = read_line(0);
        const std::size_t values = is_corrector ? corrector_values : predictor_values;
        check_shape(terms, name_of_sum(weights_, values), of::slope);
        compare_terms(terms_of(terms, of::value), right.values, values);
        compare_terms(terms_of(terms, of::slope), right.slopes, values + 1);
        result_.lines.right = formula_lines(weights_, values, contrast_.value_or(weights_));
        if (!is_method_ || result_.differences.empty()) return;
        const solver::multistep_formula printed{as_terms(terms_of(terms, of::value)),
                                                as_terms(terms_of(terms, of::slope))};
        const bool reads_ahead = std::ranges::any_of(printed.values, [](const term& t) { return t.step > 0; });
        describe_order(reads_ahead ? 0 : analyse(printed).order, analyse(right).order);
        if (!reads_ahead && root_condition(printed) == solver::stability::unstable)
            result_.analysis += " It fails the root condition too.";
        result_.install = [=](solver::method& m) {
            auto* multistep = std::get_if<solver::multistep_method>(&m);
            if (multistep != nullptr && is_corrector) multistep->corrector = printed;
            else if (multistep != nullptr) multistep->predictor = printed;
        };
    }

    void describe_order(int left, int right) {
        result_.analysis = left < 1 ? fmt::format("That form is not consistent: its order is 0, not {}.", right)
                                    : fmt::format("That form has order {}{}.", left,
                                                  left == right ? " still" : fmt::format(", not {}", right));
    }

    /// Compares one row of a tableau, and returns it as printed.
    std::vector<rational> compare_row(const linear_form& terms, const std::vector<rational>& right, std::size_t row) {
        const std::string name = name_of_sum(weights_, row);
        check_shape(terms, name, of::stage);
        if (as_terms(terms_of(terms, of::value)) != std::vector<term>{{0, 1}}) {
            differ(slip_kind::index, name + " does not start from y[n]");
            is_method_ = false;
        }
        compare_terms(terms_of(terms, of::stage), as_terms(right), row);
        std::vector<rational> printed(right.size());
        for (const linear_term& t : terms_of(terms, of::stage)) {
            const auto stage = static_cast<std::size_t>(t.index);
            if (stage < printed.size()) printed[stage] = printed[stage] + t.weight;
            else is_method_ = false;
        }
        return printed;
    }

    void compare_tableau(const solver::tableau& right) {
        const std::size_t stages = right.weights.size();
        const std::size_t lines = formula_.printed.size();
        std::vector<std::string> labels;
        for (std::size_t line = 0; line + 1 < lines; ++line) {
            const linear_form meaning = read_line(line);
            node& label = result_.lines.shown[line].operands[0];
            if (std::ranges::count(labels, label.text) > 0)
                differ(slip_kind::index,
                       fmt::format("stage {} is labelled {}, as an earlier one is", line + 1, label.text), &label);
            labels.push_back(label.text);
            reader_.define(label.marked ? fmt::format("k{}", line + 1) : label.text, meaning);
        }
        linear_form step = read_line(lines - 1);
        if (!reader_.stages.empty() && reader_.stages.size() != stages)
            formula_.printed[0].fail(0, fmt::format("{} has {}; give all of them, or the last line alone",
                                                    result_.said_to_be, counted(stages, "stage")));
        // Without their definitions, the k may as well be slopes that the last line multiplies by h.
        if (const linear_form ks = terms_of(step, of::stage);
            reader_.stages.empty() && std::ranges::all_of(ks, [](const linear_term& t) { return t.power_of_h == 1; }))
            for (linear_term& t : step) t.power_of_h -= t.what == of::stage ? 1 : 0;

        solver::tableau printed = right;
        for (std::size_t s = 0; s < reader_.stages.size(); ++s) {
            const linear_reader::stage& stage = reader_.stages[s];
            printed.coupling[s] = compare_row(stage.argument, right.coupling[s], s);
            printed.nodes[s] = 0;
            bool in_steps = true;
            for (const linear_term& t : terms_of(stage.time, of::one)) {
                printed.nodes[s] = printed.nodes[s] + t.weight;
                in_steps = in_steps && (t.power_of_h == 1 || step_is_one_);
            }
            is_method_ = is_method_ && in_steps;
            if (printed.nodes[s] != right.nodes[s] || !in_steps)
                differ(slip_kind::time, fmt::format("k{} is not taken at t + {} h", s + 1, to_string(right.nodes[s])),
                       stage.call->operands.data());
        }
        printed.weights = compare_row(step, right.weights, stages);
        result_.lines.right = formula_lines(weights_, stages, contrast_.value_or(weights_));
        if (reader_.stages.empty())
            result_.lines.right.erase(result_.lines.right.begin(), result_.lines.right.end() - 1);
        if (!is_method_ || printed == right) return;
        describe_order(order(printed), order(right));
        result_.install = [=](solver::method& m) {
            if (auto* multistep = std::get_if<solver::multistep_method>(&m)) multistep->starter = printed;
            else m = printed;
        };
    }

    void compare_constant(std::string said_to_be, rational constant, int power) {
        result_.said_to_be = std::move(said_to_be);
        node& tree = result_.lines.shown.front();
        const linear_form terms = reader_.read(tree, formula_.printed.front());
        if (terms.size() != 1 || terms[0].what != of::one)
            formula_.printed.front().fail(0, "write this as a fraction times a power of h, such as 251/720*h^5");
        if (terms[0].weight != constant)
            differ(terms[0].weight == -constant ? slip_kind::sign : slip_kind::coefficient,
                   fmt::format("the term has the constant {} for {}", to_string(terms[0].weight), to_string(constant)),
                   &tree);
        if (terms[0].power_of_h != power)
            differ(slip_kind::coefficient, fmt::format("the term has h^{} for h^{}", terms[0].power_of_h, power),
                   terms[0].printed);
        result_.lines.right = {
            formula_line({to_string(constant) + (power == 0 ? "" : fmt::format("*h^{}", power)), {}})};
    }

    const formula_statement& formula_;
    const source& is_;
    bool step_is_one_;
    std::vector<std::string_view> parts_;
    solver::method method_;
    scheme weights_;
    std::optional<scheme> contrast_;
    linear_reader reader_;
    bool is_method_ = true;
    formula_comparison result_;
};

} // namespace

formula_comparison compare_formula(const formula_statement& formula, bool step_is_one) {
    if (!formula.is) return compare_function(formula);
    try {
        return comparer(formula, *formula.is, step_is_one).compare();
    } catch (const std::overflow_error&) {
        formula.printed.front().fail(0,
                                     "these weights are too long for exact arithmetic; write them as short fractions");
    } catch (const std::invalid_argument& error) {
        formula.is->fail(0, error.what());
    }
}

} // namespace odecheck
