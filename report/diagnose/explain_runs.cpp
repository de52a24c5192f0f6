#include "diagnose/explain.hpp"
#include "diagnose/run_search.hpp"
#include "diagnose/working.hpp"
#include "judge/choices.hpp"

#include <fmt/core.h>

#include <utility>

namespace odecheck {
namespace {

/// The numbers that one passage prints of one run, and the search for slips that give them.
class run_case {
public:
    run_case(inquiry& state, std::size_t passage, std::size_t run)
        : state_(state), passage_(passage), run_(run), bound_(state.paper.runs[run]) {
        const model& paper = state.paper;
        for (auto [n, end] = paper.numbers_of(passage); n < end; ++n) {
            const std::size_t kind = kind_of(paper.origin_of(n).field);
            const judged_number& number = state.verdicts.numbers[n];
            if (paper.is_from_run(n) && paper.origin_of(n).run == run && kind != time_field &&
                kind < stage_time_field && number.verdict < verdict::input && !number.finding)
                numbers_.push_back(n);
        }
        std::ranges::stable_sort(numbers_, {}, [&](std::size_t n) { return step(n); });
        has_root_ = std::ranges::any_of(numbers_, [&](std::size_t n) { return state.is_root(n); });
    }

    void explain() {
        const double best_chance = state_.log10_best_chance(numbers_);
        const bool has_variant = std::ranges::any_of(
            numbers_, [&](std::size_t n) { return state_.verdicts.numbers[n].verdict == verdict::variant; });
        const bool is_table = state_.paper.paper.passages[passage_].is_table;
        // What was put down to noise is searched too, but only a slip that gives every digit counts against it.
        if (!has_root_ && (has_variant || !is_table || best_chance > -5)) return;
        const std::vector<target> exact = targets();
        if (std::ranges::none_of(exact, &target::is_wrong)) return;
        slips_ = slips_of(bound_, other_numbers(state_));
        run_search search(bound_.setup, slips_, exact, state_.options);
        if (has_root_ && try_known(search)) return;

        for (std::size_t depth = 1; depth <= (!has_root_ ? 1 : is_table ? 3 : 2); ++depth) {
            if ((best_ && cost(*best_) <= depth) ||
                !luck{static_cast<double>(search.tried + 1), best_chance}.is_ruled_out())
                break;
            consider(search, search.search(depth), 0);
            if (depth == 1 && !best_ && has_root_) fit_parameters(search);
        }
        if (!best_ && has_root_ && is_table) { // a slip in a table that is noisy as well
            with_noise_ = true;
            run_search loose(bound_.setup, slips_, targets(), state_.options);
            consider(loose, loose.search(1), static_cast<double>(search.tried));
        }
        if (best_) state_.accept(std::move(best_->cause));
        else if (search.ran_out) state_.ran_out.insert(passage_);
    }

private:
    struct candidate {
        std::size_t misses;
        explanation cause;
    };

    static std::size_t cost(const candidate& c) { return c.cause.found.slips.size() + c.misses; }

    [[nodiscard]] std::size_t step(std::size_t n) const {
        return step_of(state_.paper.origin_of(n).field, state_.paper.origins[n].element);
    }

    [[nodiscard]] double reach(std::size_t n) const {
        return state_.tolerance(n) + (with_noise_ ? state_.verdicts.numbers[n].working_noise : 0);
    }

    [[nodiscard]] std::vector<target> targets() const {
        std::vector<target> result;
        for (const std::size_t n : numbers_) {
            const bool is_wrong = has_root_ ? state_.is_open(n) : state_.is_off(n);
            result.push_back(
                {step(n), state_.paper.origin_of(n).field, state_.paper.printed(n).value, reach(n), is_wrong});
        }
        return result;
    }

    static std::vector<slip> described(const std::vector<const run_slip*>& slips) {
        std::vector<slip> result;
        result.reserve(slips.size());
        for (const run_slip* s : slips) result.push_back(s->what);
        return result;
    }

    [[nodiscard]] explained_values given(const std::vector<double>& values) const {
        explained_values pairs;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const std::size_t n = numbers_[i];
            if (std::abs(values[i] - state_.paper.printed(n).value) < reach(n)) pairs.emplace_back(n, values[i]);
        }
        return pairs;
    }

    [[nodiscard]] std::size_t inexact(const std::vector<double>& values) const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const printed_number& printed = state_.paper.printed(numbers_[i]);
            const bool is_exact =
                gives_digits(values[i], printed) ||
                (state_.fits(numbers_[i], values[i]) && state_.tolerance(numbers_[i]) > 2 * printed.unit());
            count += is_exact ? 0 : 1;
        }
        return count;
    }

    [[nodiscard]] explanation explanation_of(std::vector<slip> slips, const run_setup& setup,
                                             const std::vector<double>& values) const {
        explanation cause{{}, given(values), with_run(state_, run_, setup)};
        cause.found.title = fmt::format("The {} values in {{}} do not follow from the stated calculation",
                                        display_name(bound_.method_name));
        cause.found.slips = std::move(slips);
        cause.found.formulas = differing_formulas(setup.scheme, bound_.setup.scheme);
        for (const auto& [n, value] : given(values))
            if (cause.found.working.empty() && (has_root_ ? state_.is_open(n) : state_.is_off(n)))
                cause.found.working = working_of_run(state_.paper, n, setup);
        return cause;
    }

    /// Keeps the best of the hits, if it beats what there is and passes the bound.
    void consider(const run_search& search, const std::vector<hit>& hits, double tried_before) {
        constexpr std::size_t most_compared = 300;
        struct ranked {
            std::tuple<std::size_t, std::size_t, std::vector<slip_kind>> rank;
            const hit* found;
            std::vector<double> values;
        };
        const auto fewest = hits.empty() ? 0 : std::ranges::min(hits, {}, &hit::misses).misses;
        std::vector<ranked> order;
        for (const hit& found : hits) {
            if (found.misses != fewest || order.size() == most_compared) continue;
            std::vector<double> values = search.values(search.with(found.slips));
            std::vector<slip_kind> kinds;
            for (const run_slip* s : found.slips) kinds.push_back(s->what.kind);
            std::ranges::sort(kinds, std::greater{});
            const auto rare = static_cast<std::size_t>(std::ranges::count(found.slips, false, &run_slip::is_common));
            order.push_back({{inexact(values), rare, kinds}, &found, std::move(values)});
        }
        std::ranges::stable_sort(order, {}, &ranked::rank);
        if (order.empty() || (best_ && cost(*best_) <= order[0].found->slips.size() + fewest)) return;
        const ranked& first = order.front();
        const explained_values met = given(first.values);
        const auto explains =
            std::ranges::count_if(met, [&](const auto& entry) { return state_.is_open(entry.first); });
        if (has_root_ ? static_cast<std::size_t>(explains) <= 2 * fewest + (with_noise_ ? 2 : 0)
                      : std::get<0>(first.rank) > 0)
            return;
        // Each miss could have been at any of the numbers.
        const luck odds{tried_before + static_cast<double>(search.tried),
                        state_.log10_chance(met) + static_cast<double>(fewest) * std::log10(numbers_.size())};
        if (!odds.is_ruled_out()) return;

        std::vector<contender> contenders;
        for (const ranked& other : order)
            if (std::get<0>(other.rank) == std::get<0>(first.rank))
                contenders.push_back({described(other.found->slips), other.values});
        best_ = {fewest, explanation_of(contenders.front().slips, search.with(first.found->slips), first.values)};
        best_->cause.found.luck = odds;
        best_->cause.found.rivals = rivals_of(contenders);
    }

    [[nodiscard]] bool gives_all(const std::vector<double>& values) const {
        for (std::size_t i = 0; i < values.size(); ++i)
            if (!state_.fits(numbers_[i], values[i])) return false;
        return true;
    }

    /// Slips that explain another table have passed the bound there.
    bool try_known(const run_search& search) {
        for (const finding& known : state_.findings) {
            std::vector<const run_slip*> same;
            for (const run_slip& s : slips_)
                if (std::ranges::count(known.slips, s.what) > 0 &&
                    std::ranges::none_of(same, [&](const run_slip* o) { return o->excludes(s); }))
                    same.push_back(&s);
            if (same.empty() || same.size() != known.slips.size()) continue;
            const run_setup setup = search.with(same);
            if (const std::vector<double> values = search.values(setup); gives_all(values)) {
                state_.accept(explanation_of(known.slips, setup, values));
                return true;
            }
        }
        return false;
    }

    /// The value of one free number with which the run passes through the target that is furthest off.
    [[nodiscard]] double solve_for(const run_search& search, const std::function<double&(run_setup&)>& free) const {
        const auto units_off = [&](std::size_t n) {
            return std::abs(state_.verdicts.numbers[n].recomputed - state_.paper.printed(n).value) /
                   state_.tolerance(n);
        };
        const auto furthest =
            static_cast<std::size_t>(std::ranges::max_element(numbers_, {}, units_off) - numbers_.begin());
        run_setup setup = bound_.setup;
        const auto residual = [&](double x) {
            free(setup) = x;
            return search.values(setup)[furthest] - state_.paper.printed(numbers_[furthest]).value;
        };
        double previous = free(setup);
        double current = previous == 0 ? 1e-3 : previous * 1.001;
        double previous_residual = residual(previous);
        for (int pass = 0; pass < 25 && std::isfinite(current); ++pass) { // the secant method
            const double now = residual(current);
            if (now == previous_residual || now == 0) break;
            previous = std::exchange(current, current - now * (current - previous) / (now - previous_residual));
            previous_residual = now;
        }
        return current;
    }

    /// A fitted value stands for all the values of its length, so it counts as that many candidates.
    void fit_parameters(const run_search& search) {
        const std::size_t count = bound_.parameter_names.size();
        for (std::size_t p = 0; p <= count && !best_ && numbers_.size() > 2 && !search.ran_out; ++p) {
            const auto free = [&](run_setup& s) -> double& { return p < count ? s.parameters[p] : s.times.step; };
            const double fitted = solve_for(search, free);
            run_setup setup = bound_.setup;
            const double stated = free(setup);
            for (int digits = 1; digits <= 14 && std::isfinite(fitted) && !best_; ++digits) {
                free(setup) = std::strtod(fmt::format("{:.{}e}", fitted, digits - 1).c_str(), nullptr);
                const std::vector<double> values = search.values(setup);
                const luck odds{static_cast<double>(search.tried) +
                                    static_cast<double>(count + 1) * power_of_ten(digits + 1),
                                gives_all(values) ? state_.log10_chance(given(values)) : 0};
                if (!odds.is_ruled_out()) continue;
                const slip what{p < count ? slip_kind::parameter : slip_kind::step,
                                fmt::format("{} is {} (fitted), not {}",
                                            p < count ? bound_.parameter_names[p] : "the step",
                                            readable(free(setup), 15), readable(stated, 10))};
                best_ = {0, explanation_of({what}, setup, values)};
                best_->cause.found.luck = odds;
            }
        }
    }

    inquiry& state_;
    std::size_t passage_;
    std::size_t run_;
    const bound_run& bound_;
    std::vector<std::size_t> numbers_;
    bool has_root_ = false;
    bool with_noise_ = false;
    std::vector<run_slip> slips_;
    std::optional<candidate> best_;
};

} // namespace

void explain_runs(inquiry& state) {
    // Tables first: a number in the text more often quotes a table than the other way round.
    for (const bool tables : {true, false}) {
        std::set<std::pair<std::size_t, std::size_t>> cases;
        for (std::size_t n = 0; n < state.verdicts.numbers.size(); ++n)
            if (state.is_off(n) && state.paper.is_from_run(n) && state.paper.passage_of(n).is_table == tables)
                cases.emplace(state.paper.paper.numbers[n].passage, state.paper.origin_of(n).run);
        for (const auto& [passage, run] : cases) run_case(state, passage, run).explain();
    }
}

} // namespace odecheck
