#include "diagnose/run_slips.hpp"

#include "diagnose/tree_slips.hpp"
#include "judge/choices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace odecheck {
namespace {

using expression::node;

class catalogue {
public:
    explicit catalogue(const bound_run& run)
        : run_(run), method_(run.setup.scheme), h_(run.setup.times.step), has_time_(run.setup.equations->reads_time) {}

    std::vector<run_slip> build(const std::vector<paper_value>& other_numbers) {
        methods();
        if (!method_.multistep) other_tableaus();
        if (run_.variables.size() > 1 && uses_tableau()) couplings();
        choices();
        steps();
        for (std::size_t p = 0; p < run_.parameter_names.size(); ++p)
            value(run_.parameter_names[p], &run_setup::parameters, p, other_numbers);
        for (std::size_t v = 0; v < run_.variables.size(); ++v)
            value("the initial " + run_.variables[v], &run_setup::initial, v, other_numbers);
        if (has_time_) times();
        std::vector<std::size_t> sums = sums_of(method_);
        if (!uses_tableau()) std::erase_if(sums, is_tableau_row);
        if (uses_tableau() && method_.one_step.nodes.size() > 2) all_stages();
        for (const std::size_t sum : sums) whole_sum(sum);
        for (std::size_t v = 0; v < run_.variables.size(); ++v) equation(v);
        for (const std::size_t sum : sums)
            for (std::size_t term = 0; term < sum_in(method_, sum).size(); ++term) {
                weights(sum, term);
                sources(sum, term);
            }
        return std::move(slips_);
    }

private:
    [[nodiscard]] bool uses_tableau() const { return run_.setup.start != start_by::given_rows || !method_.multistep; }
    static unsigned part_of(std::size_t sum) { return is_tableau_row(sum) ? tableau_part : formulas_part; }

    /// The slips that follow exclude each other.
    void new_site(unsigned replaces, unsigned relies_on) {
        next_ = {{}, next_.site + 1, replaces, relies_on, true, false, {}, {}};
    }

    run_slip& add(slip_kind kind, std::string detail, std::function<void(run_setup&)> change, bool is_common = true) {
        run_slip& added = slips_.emplace_back(next_);
        added.what = {kind, std::move(detail)};
        added.change = std::move(change);
        added.is_common = is_common;
        return added;
    }

    void methods() {
        new_site(method_.multistep ? formulas_part : tableau_part, 0);
        for (const auto& [name, other] : solver::methods()) {
            if (name == run_.method_name) continue;
            const scheme weights = solver::detail::to_scheme<double>(other);
            const bool keeps_start = weights.multistep && method_.multistep;
            run_slip& added = add(slip_kind::method, "the method is " + display_name(name), [=](run_setup& s) {
                const auto starter = s.scheme.one_step;
                s.scheme = weights;
                if (keeps_start) s.scheme.one_step = starter;
            });
            if (!keeps_start) added.replaces = tableau_part | formulas_part;
            if (method_.corrections == 0 || weights.corrections == 0 || weights.starting_rows > method_.starting_rows)
                continue;
            // Half of another method. Pairs that are whole methods come out as equivalents.
            add(
                slip_kind::method, "the corrector is that of " + display_name(name),
                [=](run_setup& s) { s.scheme.corrector = weights.corrector; }, false);
            add(
                slip_kind::method, "the predictor is that of " + display_name(name),
                [=](run_setup& s) { s.scheme.predictor = weights.predictor; }, false);
        }
        if (method_.corrections == 0) return;
        add(
            slip_kind::method, "the predictor is Euler's",
            [](run_setup& s) { s.scheme.predictor = {{{0, 1}}, {{0, 1}}}; }, false);
    }

    /// Textbook methods that have no name here, or that some books give one of our names.
    void other_tableaus() {
        using solver::rational;
        const rational third(1, 3);
        const rational half(1, 2);
        const std::vector<std::pair<std::string, solver::tableau>> others{
            {"the second-order one with its node at 3/4, which some books call Ralston's",
             {{0, {3, 4}}, {{}, {rational(3, 4)}}, {third, {2, 3}}}},
            {"the third-order one that some books call Heun's",
             {{0, third, {2, 3}}, {{}, {third}, {0, rational(2, 3)}}, {{1, 4}, 0, {3, 4}}}},
            {"Kutta's of the third order",
             {{0, half, 1}, {{}, {half}, {rational(-1), rational(2)}}, {{1, 6}, {4, 6}, {1, 6}}}},
            {"Kutta's 3/8 rule",
             {{0, third, {2, 3}, 1},
              {{}, {third}, {rational(-1, 3), rational(1)}, {1, -1, 1}},
              {{1, 8}, {3, 8}, {3, 8}, {1, 8}}}},
        };
        for (const auto& [name, tableau] : others)
            add(
                slip_kind::method, "the method is " + name,
                [weights = solver::detail::to_scheme<double>(tableau)](run_setup& s) { s.scheme.one_step = weights; },
                false);
    }

    void couplings() {
        const std::string each = method_.multistep ? "in the starter, each variable" : "each variable";
        const auto take = [&](coupling kind, const std::string& how) {
            add(slip_kind::index, each + how, [=](run_setup& s) { s.coupling = kind; }).stands_alone = true;
        };
        new_site(0, 0);
        take(coupling::in_place, " is stepped in turn, and reads the new values of those before it");
        if (method_.one_step.nodes.size() == 1) return;
        take(coupling::apart, " is stepped alone, with the others held at their old values");
        take(coupling::by_own_stages, "'s stages are added to every variable");
    }

    void choices() {
        for (const auto& changes : {other_modes(run_), other_corrections(run_)}) {
            new_site(method_.multistep ? 0U : tableau_part | formulas_part,
                     0); // Heun's corrector takes the tableau's place
            for (const run_change& c : changes)
                add(
                    c.what.kind, c.what.detail,
                    [apply = c.apply, is_heun = !method_.multistep](run_setup& s) {
                        if (is_heun || s.scheme.corrections > 0) apply(s);
                    },
                    changes.size() == 1);
        }
        if (method_.corrections > 0)
            add(slip_kind::mode, "the corrector never runs", [](run_setup& s) { s.scheme.corrections = 0; });
        new_site(tableau_part | start_part, 0);
        for (const run_change& c : other_starters(run_)) {
            run_setup changed = run_.setup;
            c.apply(changed);
            add(c.what.kind, c.what.detail, c.apply, changed.start == start_by::starter);
        }
    }

    void steps() {
        std::vector<double> others{2 * h_, h_ / 2, 10 * h_, h_ / 10, 1, 0.1, 0.01, 0.5, 0.25, 0.2, 0.05, -h_};
        const std::vector<double> shorter = shortenings(h_);
        others.insert(others.end(), shorter.begin(), shorter.end());
        // The interval divided by the number of rows, and not of steps.
        const auto count = static_cast<double>(run_.setup.times.steps);
        if (count > 1) others.insert(others.end(), {h_ * count / (count + 1), h_ * count / (count - 1)});
        std::vector<double> tried{h_};
        const std::size_t first_site = next_.site + 1;
        for (const double h : others) {
            if (std::ranges::any_of(tried, [&](double t) { return std::abs(t - h) < 1e-14 * std::abs(h); })) continue;
            const bool is_common = tried.size() <= 4;
            tried.push_back(h);
            next_ = {{}, first_site, 0, 0, true, false, {}, {}};
            add(slip_kind::step, "the step is " + readable(h), [=](run_setup& s) { s.times.step = h; }, is_common);
            if (!method_.multistep || !uses_tableau()) continue;
            new_site(start_part, 0);
            add(
                slip_kind::step, "the starting values are made with a step of " + readable(h),
                [factor = h / h_](run_setup& s) {
                    s.start = start_by::starter_at_other_step;
                    s.starter_step_factor = factor;
                },
                is_common);
        }
        for (const std::size_t parts : {2U, 4U, 5U, 10U}) {
            if (!uses_tableau()) break;
            add(
                slip_kind::step,
                fmt::format("each row takes {} steps of {}", parts, readable(h_ / static_cast<double>(parts))),
                [=](run_setup& s) { s.substeps = parts; }, false)
                .site = first_site;
            slips_.back().stands_alone = true;
        }
    }

    void value(const std::string& name, std::vector<double> run_setup::* list, std::size_t index,
               const std::vector<paper_value>& other_numbers) {
        new_site(0, 0);
        const double stated = (run_.setup.*list)[index];
        std::vector<double> tried{stated};
        const auto take = [&](double other, const std::string& from, bool is_common) {
            if (std::ranges::count(tried, other) > 0) return;
            tried.push_back(other);
            add(
                slip_kind::parameter,
                fmt::format("{} is {}{}, not {}", name, readable(other, 10), from, readable(stated, 10)),
                [=](run_setup& s) { (s.*list)[index] = other; }, is_common);
        };
        for (const double shorter : shortenings(stated)) take(shorter, "", tried.size() < 3);
        for (const auto [near, is_common] : values_near(stated)) take(near, "", is_common);
        take(-stated, "", true);
        for (const double other : run_.setup.*list) take(other, "", false);
        for (const auto& [other, place] : other_numbers)
            if (other / stated > 0.05 && other / stated < 20) take(other, " (" + place + ")", false);
    }

    void times() {
        new_site(0, 0);
        add(slip_kind::time, "every slope is taken a step late", [](run_setup& s) { s.clock_shift = s.times.step; });
        add(slip_kind::time, "every slope is taken a step early", [](run_setup& s) { s.clock_shift = -s.times.step; });
        add(slip_kind::time, "the time stays at its first value",
            [](run_setup& s) { s.clock_is = clock_kind::stopped; });
        if (!method_.multistep && method_.one_step.nodes.size() > 1)
            add(slip_kind::time, "every step begins at the first time", [](run_setup& s) {
                s.clock_is = clock_kind::stopped_between_steps;
            }).stands_alone = true;
        add(slip_kind::time, "the number of the step stands for its time", [](run_setup& s) {
            s.clock_is = clock_kind::counting_steps;
            for (double& c : s.scheme.one_step.nodes) c *= s.times.step;
        }).stands_alone = true;
        if (run_.setup.times.t0 != 0)
            add(slip_kind::time, "the time is counted from 0", [](run_setup& s) { s.clock_shift = -s.times.t0; });
        if (!uses_tableau()) return;
        const std::vector<double>& nodes = method_.one_step.nodes;
        const std::string whose = method_.multistep ? "the starter's " : "";
        new_site(0, tableau_part);
        if (nodes.size() > 2) {
            add(slip_kind::time, fmt::format("all {}stages are taken at t", whose.empty() ? "the " : whose),
                [](run_setup& s) { std::ranges::fill(s.scheme.one_step.nodes, 0); });
            add(
                slip_kind::time, fmt::format("{}stage times lack h", whose.empty() ? "the " : whose),
                [](run_setup& s) {
                    for (double& c : s.scheme.one_step.nodes) c /= s.times.step;
                },
                false);
        }
        for (const double shift : {1, -1})
            if (method_.multistep)
                add(slip_kind::time, fmt::format("the starter runs a step {}", shift > 0 ? "late" : "early"),
                    [=](run_setup& s) {
                        for (double& c : s.scheme.one_step.nodes) c += shift;
                    });
        for (std::size_t stage = 0; stage < nodes.size(); ++stage) {
            new_site(0, tableau_part);
            for (const double c : std::set<double>{0, 0.5, 1, 0.75, 2, -nodes[stage], nodes[stage] / h_})
                if (c != nodes[stage])
                    add(
                        slip_kind::time,
                        fmt::format("{}k{} is taken at {}", whose, stage + 1,
                                    c == 0   ? "t"
                                    : c == 1 ? "t + h"
                                             : "t + " + fraction_text(c) + " h"),
                        [=](run_setup& s) { s.scheme.one_step.nodes[stage] = c; }, c == 0 || c == 0.5 || c == 1);
        }
    }

    /// Changes each term of each of the sums.
    void each_term(slip_kind kind, std::string detail, const std::vector<std::size_t>& sums,
                   const std::function<void(weighted&)>& change, bool is_common = true) {
        add(
            kind, std::move(detail),
            [=](run_setup& s) {
                for (const std::size_t sum : sums) std::ranges::for_each(sum_in(s.scheme, sum), change);
            },
            is_common);
    }

    void all_stages() {
        std::vector<std::size_t> stages;
        for (std::size_t row = 1; row < method_.one_step.nodes.size(); ++row) stages.push_back(row);
        const std::string every = method_.multistep ? "every stage of the starter " : "every stage ";
        new_site(0, tableau_part);
        each_term(slip_kind::index, every + "reads k1", stages, [](weighted& t) { t.source = 0; });
        each_term(slip_kind::dropped_term, every + "is taken at y", stages, [](weighted& t) { t.weight = 0; });
        each_term(slip_kind::coefficient, every + "adds the whole of the k before it", stages,
                  [](weighted& t) { t.weight = 1; });
        add(slip_kind::coefficient, "each 1/2 in the stages is 0, as in integer division", [](run_setup& s) {
            std::ranges::replace(s.scheme.one_step.nodes, 0.5, 0.0);
            for (combination& row : s.scheme.one_step.rows)
                for (weighted& t : row) t.weight = t.weight == 0.5 ? 0 : t.weight;
        });
        if (h_ == 1) return;
        each_term(slip_kind::coefficient, every + "lacks h in its argument", stages,
                  [h = h_](weighted& t) { t.weight /= h; });
        each_term(slip_kind::coefficient, every + "has h twice in its argument", stages,
                  [h = h_](weighted& t) { t.weight *= h; });
    }

    void factors(std::size_t sum) {
        const double stated = common_factor(sum_in(method_, sum));
        std::vector<double> tried{stated};
        const auto take = [&](double factor, bool is_common) {
            if (std::ranges::any_of(tried, [&](double t) { return std::abs(t - factor) < 1e-12; })) return;
            tried.push_back(factor);
            edit(slip_kind::coefficient,
                 fmt::format("has the factor {} for {}", fraction_text(factor), fraction_text(stated)),
                 {sum, std::nullopt, factor / stated}, is_common);
        };
        for (const double factor : {2 * stated, stated / 2, 1.0}) take(factor, true);
        for (const double factor : {1 / stated, 3 * stated, 4 * stated, stated / 4, 2.0 / 3, 4.0 / 3, 3.0 / 8})
            take(factor, false);
        for (const double divisor : {2, 3, 4, 6, 8, 12, 24}) take(1 / divisor, false);
        if (std::abs(1 / stated - std::round(1 / stated)) < 1e-9)
            for (const auto [divisor, is_common] : values_near(std::round(1 / stated))) take(1 / divisor, false);
        for (const double shorter : shortenings(stated)) take(shorter, false);
        edit(slip_kind::sign, "subtracts its sum", {sum, std::nullopt, -1}, false);
        if (h_ == 1) return;
        edit(slip_kind::coefficient, "lacks h", {sum, std::nullopt, 1 / h_}, true);
        edit(slip_kind::coefficient, "has h twice", {sum, std::nullopt, h_}, true);
    }

    void lost_brackets(std::size_t sum) {
        const double factor = common_factor(sum_in(method_, sum));
        const auto only = [&](const std::string& what, std::size_t kept, double others_lose) {
            add(
                slip_kind::coefficient, fmt::format("{} applies {} term alone", name_of_sum(method_, sum), what),
                [=](run_setup& s) {
                    combination& terms = sum_in(s.scheme, sum);
                    for (std::size_t i = 0; i < terms.size(); ++i) terms[i].weight /= i == kept ? 1 : others_lose;
                },
                false);
        };
        only(fraction_text(factor) + " to its last", sum_in(method_, sum).size() - 1, factor);
        only(fraction_text(factor) + " to its first", 0, factor);
        if (h_ != 1) only(fraction_text(factor) + " and h to its first", 0, factor * h_);
    }

    void whole_sum(std::size_t sum) {
        const combination& terms = sum_in(method_, sum);
        if (is_of_values(sum)) return;
        const std::string name = name_of_sum(method_, sum);
        new_site(0, part_of(sum));
        factors(sum);
        if (terms.size() < 2) return;
        lost_brackets(sum);
        new_site(0, part_of(sum));
        const auto reorder = [&](const std::string& detail, std::size_t first, std::size_t end) {
            add(
                slip_kind::index, detail,
                [=](run_setup& s) {
                    combination& changed = sum_in(s.scheme, sum);
                    for (std::size_t i = first, j = end - 1; i < j; ++i, --j)
                        std::swap(changed[i].weight, changed[j].weight);
                },
                end - first == terms.size());
        };
        if (terms.size() > 2 && terms.front().weight != terms.back().weight)
            reorder(name + " has its weights in reverse order", 0, terms.size());
        for (std::size_t i = 0; i + 1 < terms.size(); ++i)
            if (terms[i].weight != terms[i + 1].weight)
                reorder(fmt::format("{} swaps {} and {}", name, name_of_term(sum, terms[i]),
                                    name_of_term(sum, terms[i + 1])),
                        i, i + 2);
        if (is_tableau_row(sum)) return;
        const int newest_start = static_cast<int>(method_.starting_rows) - 1;
        if (terms.back().source + newest_start > 0)
            each_term(slip_kind::index, name + " reads every slope a row early", {sum},
                      [](weighted& t) { --t.source; });
        const auto keep = [&](const std::string& detail, const std::vector<std::size_t>& sums, int newest_kept,
                              bool is_common) {
            each_term(
                slip_kind::index, detail, sums,
                [=](weighted& t) {
                    if (t.source <= newest_kept) t = {t.source + newest_start, t.weight, true, t.time_shift};
                },
                is_common);
        };
        keep(name + " keeps the starting slopes", {sum}, 0, true);
        if (newest_start > 1) keep(name + " renews only its newest slope", {sum}, -1, false);
        for (const int newest_kept : {0, -1})
            if (sum == corrector_slopes) {
                keep(newest_kept == 0 ? "both formulas keep the starting slopes"
                                      : "both formulas renew only the newest slope",
                     {predictor_slopes, sum}, newest_kept, false);
                slips_.back().stands_alone = true;
            }
        if (!has_time_) return;
        new_site(0, formulas_part);
        const std::vector<std::size_t> both =
            sum == corrector_slopes ? std::vector<std::size_t>{predictor_slopes, sum} : std::vector<std::size_t>{};
        for (const auto& sums : {std::vector{sum}, both}) {
            if (sums.empty()) continue;
            const std::string takes = sums.size() == 1 ? name + " takes" : "both formulas take";
            each_term(slip_kind::time, takes + " every slope a step late", sums, [](weighted& t) { ++t.time_shift; });
            each_term(slip_kind::time, takes + " every slope a step early", sums, [](weighted& t) { --t.time_shift; });
            each_term(slip_kind::time, takes + " every slope at t[n]", sums,
                      [](weighted& t) { t.time_shift = t.frozen ? 0 : -t.source; });
            if (sum != corrector_slopes) continue;
            each_term(
                slip_kind::time, takes + " the earlier slopes a step early", sums,
                [](weighted& t) { t.time_shift -= t.source <= 0 ? 1 : 0; }, false);
        }
    }

    void equation(std::size_t v) {
        name_facts names;
        names.value_of = [](const node&) { return std::nullopt; };
        names.stand_ins = [&](const node& name) {
            std::vector<node> others;
            for (std::size_t symbol = 0;
                 symbol <= std::min<std::size_t>(run_.variables.size(), 8) && name.symbol <= run_.variables.size();
                 ++symbol)
                if (symbol != name.symbol)
                    others.push_back({.shape = expression::form::name,
                                      .text = symbol == 0 ? "t" : run_.variables[symbol - 1],
                                      .symbol = symbol});
            return others;
        };
        new_site(equations_part, 0);
        std::size_t size = 0;
        for (const node& tree : run_.equations) expression::walk(tree, [&](const node&) { ++size; });
        if (size > 400) return; // each slip holds a compiled copy of the whole system
        for (const tree_slip& change : slips_of(run_.equations[v], names)) {
            std::vector<node> trees = run_.equations;
            trees[v] = with_slips(trees[v], {&change});
            const auto code = std::make_shared<const expression::program>(
                compile(trees, run_.variables.size(), run_.parameter_names.size()));
            add(
                change.what.kind == slip_kind::parameter ? slip_kind::index : change.what.kind,
                fmt::format("in the equation for {}, {}", run_.variables[v], change.what.detail),
                [=](run_setup& s) { s.equations = code; }, change.is_common);
        }
    }

    void edit(slip_kind kind, const std::string& detail, const term_edit& change, bool is_common) {
        add(kind, name_of_sum(method_, change.sum) + " " + detail, nullptr, is_common).edit = change;
    }

    void weights(std::size_t sum, std::size_t index) {
        const combination& terms = sum_in(method_, sum);
        const std::string name = name_of_term(sum, terms[index]);
        const double size = std::round(terms[index].weight / common_factor(terms));
        const auto with = [&](double weight, bool with_sign = false) {
            const std::string sign = weight < 0 ? "-" : with_sign ? "+" : "";
            return sign + (std::abs(weight) == 1 ? "" : fraction_text(std::abs(weight)) + " ") + name;
        };
        const double shown = terms.size() == 1 ? terms[index].weight : size;
        new_site(0, part_of(sum));
        edit(slip_kind::sign, fmt::format("has {} for {}", with(-shown, true), with(shown, true)), {sum, index, -1},
             true);
        edit(slip_kind::dropped_term, "loses " + with(std::abs(shown)), {sum, index, 0}, true);
        if (terms.size() == 1) return; // its size is the sum's factor
        std::vector<near_value> others = values_near(size);
        if (std::abs(size) > 7) others.push_back({std::copysign(1.0, size), false});
        for (const auto [other, is_common] : others)
            if (other == std::floor(other))
                edit(slip_kind::coefficient, fmt::format("has {} for {}", with(other), with(size)),
                     {sum, index, other / size}, is_common);
    }

    void sources(std::size_t sum, std::size_t index) {
        const weighted term = sum_in(method_, sum)[index];
        const auto reads = [&](slip_kind kind, term_edit change, bool is_common) {
            change.sum = sum;
            change.term = index;
            edit(kind,
                 fmt::format("reads {} for {}", name_of_term(sum, change.applied_to(term)), name_of_term(sum, term)),
                 change, is_common);
        };
        const int oldest = is_tableau_row(sum) ? 0 : 1 - static_cast<int>(method_.starting_rows);
        const int newest = is_tableau_row(sum) ? static_cast<int>(sum) - 1 : is_of_corrector(sum) ? 1 : 0;
        const bool is_timed = has_time_ && !is_tableau_row(sum) && !is_of_values(sum);
        new_site(0, part_of(sum));
        for (int source = newest; source >= oldest; --source) {
            if (source == term.source) continue;
            const bool is_next = std::abs(source - term.source) == 1;
            reads(slip_kind::index, {.source = source}, is_next || is_of_values(sum) || is_tableau_row(sum));
            if (is_timed && is_next)
                reads(slip_kind::index, {.source = source, .time_shift = term.source - source}, true);
        }
        if (is_tableau_row(sum)) return;
        for (int row = 0; row <= -oldest; ++row)
            reads(slip_kind::index, {.source = row, .frozen = true}, row == 0 || row == term.source - oldest);
        if (!is_timed) return;
        new_site(0, formulas_part);
        for (const int shift : {-1, 1, -2, 2})
            reads(slip_kind::time, {.time_shift = shift}, std::abs(shift) == 1 || shift == -term.source);
    }

    const bound_run& run_;
    const scheme& method_;
    double h_;
    bool has_time_;
    run_slip next_;
    std::vector<run_slip> slips_;
};

} // namespace

void run_slip::apply(run_setup& setup) const {
    if (!edit) return change(setup);
    for (weighted& term : edit->terms_in(std::span(sum_in(setup.scheme, edit->sum)))) term = edit->applied_to(term);
}

std::vector<run_slip> slips_of(const bound_run& run, const std::vector<paper_value>& other_numbers) {
    return catalogue(run).build(other_numbers);
}

} // namespace odecheck
