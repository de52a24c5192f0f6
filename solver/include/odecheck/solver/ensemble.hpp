#pragma once

#include <odecheck/solver/block.hpp>
#include <odecheck/solver/detail/dispatch.hpp>
#include <odecheck/solver/detail/stepper.hpp>

#include <atomic>
#include <span>

namespace odecheck::solver {

/// Many runs of one equation. Each span has one element a run.
struct ensemble {
    /// A span for each variable.
    std::vector<std::span<const double>> initial;
    /// A span for each parameter.
    std::vector<std::span<const double>> parameters;
    /// Where each variable's last value goes.
    std::vector<std::span<double>> results;
};

struct ensemble_options {
    /// 0 for one a core.
    unsigned threads = 0;
    instruction_set instructions = instruction_set::best;
};

namespace detail {

/// Spare lanes repeat the last run.
inline void load(block& to, std::span<const double> from, std::size_t first) {
    if (first + block::width <= from.size()) std::copy_n(&from[first], block::width, to.lane.begin());
    else
        for (std::size_t i = 0; i < block::width; ++i) to.lane.begin()[i] = from[std::min(first + i, from.size() - 1)];
}

/// Runs `first` to `last`, a block at a time. Returns how many results are not finite.
template <class State, class System>
std::size_t run_blocks(const scheme<double>& method, System f, const grid<double>& times, const ensemble& runs,
                       const State& shape, std::size_t first, std::size_t last) {
    State y = shape;
    std::vector<block> parameters(runs.parameters.size());
    const auto system = [&](double t, const State& value, State& slope) {
        f(t, std::span<const block>(&component(value, 0), dimension(value)), std::span<const block>(parameters),
          std::span<block>(&component(slope, 0), dimension(slope)));
    };
    stepper<State, double> steps;
    unobserved nobody;
    std::size_t not_finite = 0;
    for (; first < last; first += block::width) {
        for (std::size_t i = 0; i < parameters.size(); ++i) load(parameters[i], runs.parameters[i], first);
        for (std::size_t i = 0; i < dimension(y); ++i) load(component(y, i), runs.initial[i], first);
        steps.start(method, system, times, y, nobody);
        for (std::size_t row = 0; row < times.steps; ++row) steps.step(method, system, y, nobody);
        for (std::size_t i = 0; i < dimension(y); ++i) {
            const auto results = std::span(component(y, i).lane).first(std::min(block::width, last - first));
            std::ranges::copy(results, &runs.results[i][first]);
            for (const double result : results) not_finite += std::isfinite(result) ? 0 : 1;
        }
    }
    return not_finite;
}

} // namespace detail

/// Runs the ensemble in blocks, with the same bits as integrate() gives one run at a time.
///
/// f is called as f(t, y, parameters, slopes), with spans of blocks; each thread has a copy of it.
/// Returns how many results are not finite: one such run does not stop the others.
template <class System>
[[nodiscard]] std::size_t integrate_many(const method& m, const System& f, const grid<double>& times,
                                         const ensemble& runs, const ensemble_options& options = {}) {
    const auto scheme = detail::to_scheme<double>(m);
    if (scheme.tolerance > 0) throw std::invalid_argument("integrate_many: the number of corrections must be fixed");
    if (times.step == 0) throw std::invalid_argument("integrate_many: the step is 0");
    if (runs.initial.empty() || runs.initial.size() != runs.results.size())
        throw std::invalid_argument("integrate_many: each variable needs initial values and room for its results");
    const std::size_t count = runs.initial.front().size();
    const auto has_every_run = [&](const auto& span) { return span.size() == count; };
    if (!std::ranges::all_of(runs.initial, has_every_run) || !std::ranges::all_of(runs.parameters, has_every_run) ||
        !std::ranges::all_of(runs.results, has_every_run))
        throw std::invalid_argument("integrate_many: the spans differ in length");

    constexpr std::size_t share = 128 * block::width;
    std::atomic<std::size_t> not_finite = 0;
    detail::parallel_for((count + share - 1) / share, options.threads, [&](std::size_t part) {
        const auto run_as = [&](const auto& shape) {
            detail::dispatch(options.instructions, [&] {
                not_finite += detail::run_blocks(scheme, f, times, runs, shape, part * share,
                                                 std::min(count, (part + 1) * share));
            });
        };
        if (runs.initial.size() == 1) run_as(block{});
        else run_as(std::vector<block>(runs.initial.size()));
    });
    return not_finite;
}

} // namespace odecheck::solver
