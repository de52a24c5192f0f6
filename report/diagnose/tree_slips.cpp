#include "diagnose/tree_slips.hpp"

#include "expression/print.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace odecheck {
namespace {

using expression::call;
using expression::form;
using expression::node;
using expression::number;
using expression::op;

class generator {
public:
    explicit generator(const name_facts& names) : names_(names) {}

    std::vector<tree_slip> slips;

    void visit(const node& tree, const node* parent, bool is_position = false) {
        here_ = next_++;
        const bool is_divisor = parent != nullptr && parent->is(op::divide) && &tree != parent->operands.data();
        const std::string within =
            parent == nullptr ? "" : (is_divisor ? " as the divisor in " : " in ") + brief(*parent);
        if (tree.shape == form::number) constant(tree, within, is_position);
        if (tree.shape == form::name) name(tree, within, parent != nullptr && parent->shape != form::call);
        if (tree.shape == form::call) operation(tree);
        const bool starts_sum =
            parent == nullptr ? !is_sum(tree) : is_sum(*parent) && &tree == parent->operands.data() && !is_sum(tree);
        if (starts_sum && !tree.is(op::negate))
            add(slip_kind::sign, fmt::format("{} has the other sign", brief(tree)),
                [](node& n) { n = call("-", {n}); });
        for (const node& operand : tree.operands)
            visit(operand, &tree, tree.shape == form::index && &operand != tree.operands.data());
    }

private:
    static bool is_sum(const node& tree) { return tree.is(op::add) || tree.is(op::subtract); }

    static std::string brief(const node& tree) {
        const std::string text = in_quotes(to_text(tree));
        return text.substr(1, text.size() - 2);
    }

    void add(slip_kind kind, std::string detail, std::function<void(node&)> rewrite, bool is_common = true) {
        slips.push_back({{kind, std::move(detail)}, here_, std::move(rewrite), is_common});
    }

    void replace(slip_kind kind, const node& old, const node& other, const std::string& within, bool is_common) {
        add(
            kind, fmt::format("{} takes the place of {}{}", other.text, old.text, within),
            [other](node& n) { n = other; }, is_common);
        slips.back().reads_other_name = other.shape == form::name;
    }

    void constant(const node& tree, const std::string& within, bool is_position) {
        if (is_position) {
            for (const double shift : {1, -1, 2, -2})
                if (tree.number + shift >= 0)
                    replace(slip_kind::index, tree, number(tree.number + shift), within, std::abs(shift) == 1);
            return;
        }
        for (const auto [value, is_common] : values_near(tree.number))
            replace(slip_kind::coefficient, tree, number(value), within, is_common);
    }

    void name(const node& tree, const std::string& within, bool is_indexed) {
        for (const node& other : names_.stand_ins(tree))
            replace(tree.length ? slip_kind::shifted : slip_kind::parameter, tree, other, within, false);
        if (const auto value = names_.value_of(tree))
            for (const double shorter : shortenings(*value))
                replace(slip_kind::parameter, tree, number(shorter), within, false);
        if (!tree.length || is_indexed) return;
        add(slip_kind::index, fmt::format("{} stays at its first value{}", tree.text, within),
            [](node& n) { n = {.shape = form::index, .operands = {n, number(0)}}; });
        add(slip_kind::index, fmt::format("{} is read a row later{}", tree.text, within),
            [](node& n) { n = {.shape = form::slice, .number = 1, .operands = {n, number(1)}, .length = n.length}; });
    }

    void become(slip_kind kind, const node& tree, std::string_view callee, bool is_common = true) {
        node changed = tree;
        changed.callee = expression::find_function(callee, tree.operands.size());
        add(
            kind, fmt::format("{} takes the place of {}", brief(changed), brief(tree)),
            [to = changed.callee](node& n) { n.callee = to; }, is_common);
    }

    void keep_only(slip_kind kind, const node& tree, std::size_t kept, bool negated = false) {
        const std::string lost = tree.operands.size() == 2 ? brief(tree.operands[1 - kept])
                                 : tree.is(op::negate)     ? "its sign"
                                                           : std::string(tree.callee->name);
        add(kind, fmt::format("{} loses {}", brief(tree), lost), [=](node& n) {
            node operand = std::move(n.operands[kept]);
            n = negated ? call("-", {std::move(operand)}) : std::move(operand);
        });
    }

    void operation(const node& tree) {
        static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> confusions{{{"sin", "cos"},
                                                                                                   {"cos", "sin"},
                                                                                                   {"ln", "log10"},
                                                                                                   {"log", "log10"},
                                                                                                   {"log10", "ln"},
                                                                                                   {"min", "max"},
                                                                                                   {"max", "min"},
                                                                                                   {"sum", "mean"},
                                                                                                   {"mean", "sum"},
                                                                                                   {"^", "*"}}};
        for (const auto& [from, to] : confusions)
            if (tree.callee->name == from) become(slip_kind::coefficient, tree, to, false);
        if (tree.callee->name == "sin" || tree.callee->name == "cos" || tree.callee->name == "tan")
            add(
                slip_kind::coefficient, brief(tree) + " is taken in degrees",
                [](node& n) { n.operands[0] = call("*", {n.operands[0], number(std::numbers::pi / 180)}); }, false);
        if (is_sum(tree)) {
            become(slip_kind::sign, tree, tree.is(op::add) ? "-" : "+");
            keep_only(slip_kind::dropped_term, tree, 0);
            keep_only(slip_kind::dropped_term, tree, 1, tree.is(op::subtract));
        } else if (tree.is(op::multiply) || tree.is(op::divide)) {
            keep_only(slip_kind::coefficient, tree, 0);
            if (tree.is(op::multiply)) keep_only(slip_kind::coefficient, tree, 1);
            become(slip_kind::coefficient, tree, tree.is(op::multiply) ? "/" : "*", false);
        } else if (tree.is(op::negate) || tree.callee->name == "abs") {
            keep_only(slip_kind::sign, tree, 0);
        } else if (tree.callee->name == "mean" || tree.callee->name == "mape") {
            divisors(tree.operands[0].length.value_or(1));
        } else if (tree.is(op::other) && tree.operands.size() == 1) {
            keep_only(slip_kind::dropped_term, tree, 0);
        }
    }

    /// A mean has a divisor that its tree does not show.
    void divisors(std::size_t count) {
        for (std::size_t divisor = count - std::min<std::size_t>(count - 1, 4); divisor <= count + 4; ++divisor) {
            if (divisor == count) continue;
            add(slip_kind::coefficient, fmt::format("a mean divides the sum of {} values by {}", count, divisor),
                [=](node& n) {
                    node sum = n.callee->name == "mean" ? call("sum", n.operands)
                                                        : call("*", {n, number(static_cast<double>(count))});
                    n = call("/", {std::move(sum), number(static_cast<double>(divisor))});
                });
        }
    }

    const name_facts& names_;
    std::size_t next_ = 0;
    std::size_t here_ = 0;
};

} // namespace

std::vector<tree_slip> slips_of(const node& tree, const name_facts& names) {
    generator all(names);
    all.visit(tree, nullptr);
    return std::move(all.slips);
}

node with_slips(node tree, std::vector<const tree_slip*> slips) {
    std::vector<node*> nodes;
    expression::walk(tree, [&](node& part) { nodes.push_back(&part); });
    // From the last position back, so that no rewrite moves a node that is still to be rewritten.
    std::ranges::sort(slips, std::greater{}, &tree_slip::position);
    for (const tree_slip* change : slips) change->rewrite(*nodes[change->position]);
    return tree;
}

std::vector<near_value> values_near(double value) {
    std::vector<near_value> near;
    const auto add = [&](double other, bool is_common) {
        other = std::strtod(fmt::format("{:.12g}", other).c_str(), nullptr);
        if (other != value && other != 0 && std::isfinite(other) &&
            std::ranges::count(near, other, &near_value::value) == 0)
            near.push_back({other, is_common});
    };
    if (value == std::floor(value) && std::abs(value) < 1e4)
        for (int step = 1; step <= 6; ++step)
            for (const double other : {value + step, value - step})
                if (other * value >= 0) add(other, step == 1);
    for (const double factor : {2.0, 0.5, 10.0, 0.1}) add(value * factor, factor == 2 || factor == 0.5);
    const std::string text = fmt::format("{}", value);
    if (std::ranges::count_if(text, is_digit) > 10 || contains(text, "e")) return near;
    for (std::size_t i = text.find_first_not_of("-0."); i < text.size(); ++i) {
        if (!is_digit(text[i])) continue;
        std::string changed = text;
        if (i + 1 < text.size() && is_digit(text[i + 1])) std::swap(changed[i], changed[i + 1]);
        add(std::strtod(changed.c_str(), nullptr), false);
        if (text.find_first_not_of('0', i) == std::string::npos && i > 2) continue; // the zeros of a round number
        for (changed = text, changed[i] = '0'; changed[i] <= '9'; ++changed[i])
            add(std::strtod(changed.c_str(), nullptr), false);
    }
    return near;
}

std::vector<double> shortenings(double value) {
    std::vector<double> shorter;
    for (int digits = 1; digits <= 7 && std::isfinite(value); ++digits) {
        const int place = leading_place(value) + 1 - digits;
        const double scaled = value / power_of_ten(place);
        for (const double whole : {std::round(scaled), std::trunc(scaled * (1 + 1e-15))}) {
            const double other = std::strtod(fmt::format("{:.0f}e{}", whole, place).c_str(), nullptr);
            if (other != value && std::ranges::count(shorter, other) == 0) shorter.push_back(other);
        }
    }
    return shorter;
}

} // namespace odecheck
