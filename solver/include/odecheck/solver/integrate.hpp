#pragma once

#include <odecheck/solver/detail/dispatch.hpp>
#include <odecheck/solver/detail/stepper.hpp>

#include <span>

namespace odecheck::solver {

/// Steps y' = f(t, y) over the grid from the given first rows, and returns the last value. The method's starter makes
/// the starting rows that are not given.
///
/// State is Real, or a std::vector or std::array of Real. f is called as f(t, y) or as f(t, y, slope).
/// Throws numerical_error when a value is not finite.
template <class State, class Real, class System, class Observer = unobserved>
State integrate_from(const method& m, System f, std::span<const State> first_rows, const grid<Real>& times,
                     Observer&& observe = {}) {
    const auto scheme = detail::to_scheme<Real>(m);
    if (first_rows.empty() || first_rows.size() > scheme.starting_rows)
        throw std::invalid_argument("integrate: give at least one first row, and no more than the method starts from");
    if (times.step == 0) throw std::invalid_argument("integrate: the step is 0");
    State y = first_rows.front();
    detail::stepper<State, Real> stepper;
    const auto checked = [&](const event<Real>& e, State& state) {
        if (e.what == quantity::value && !detail::is_finite(state)) [[unlikely]]
            detail::fail_at("the solution is not finite", static_cast<double>(e.t));
        observe(e, state);
    };
    stepper.start(scheme, f, times, y, checked);
    for (std::size_t row = 1; row < first_rows.size() && row <= times.steps; ++row) {
        y = first_rows[row];
        stepper.step_to(scheme, f, y, checked);
    }
    const auto rest = [&] {
        State current = y;
        auto steps = std::move(stepper);
        while (steps.row() < times.steps) steps.step(scheme, f, current, checked);
        y = current;
    };
    // In a function of its own with all else inlined, the locals above stay in registers from step to step.
    if constexpr (std::is_floating_point_v<State>) detail::with_baseline(rest);
    else rest();
    return y;
}

template <class State, class Real, class System, class Observer = unobserved>
State integrate(const method& m, System f, const State& y0, const grid<Real>& times, Observer&& observe = {}) {
    return integrate_from(m, std::move(f), std::span<const State>(&y0, 1), times, observe);
}

} // namespace odecheck::solver
