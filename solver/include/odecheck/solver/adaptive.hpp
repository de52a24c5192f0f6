#pragma once

#include <odecheck/solver/analysis.hpp>
#include <odecheck/solver/detail/stepper.hpp>

#include <utility>

namespace odecheck::solver {

/// Limits on the estimate error_estimate_factor * |corrected - predicted| / |corrected|.
struct step_control {
    double halve_above = 1e-9;
    /// By default so low that the doubled step is expected to pass: halve_above / 2^(order + 2).
    std::optional<double> double_below = std::nullopt;
    /// Accepted and rejected steps together.
    std::size_t max_steps = 100'000'000;
};

struct step_counts {
    std::size_t accepted = 0;
    std::size_t halvings = 0;
    std::size_t doublings = 0;
};

/// Steps from t0 to exactly `until`, halving and doubling h, and calls on_row(t, y) for each accepted row.
///
/// Each change of h rebuilds the history with the starter. The new starting rows count only once the
/// predictor-corrector step after them has passed. Throws numerical_error if h vanishes or the budget runs out.
template <class State, class Real, class System, class OnRow>
step_counts integrate_adaptive(const multistep_method& m, System f, State y0, Real t0, Real h, const Real& until,
                               const step_control& control, OnRow&& on_row) {
    using std::abs;
    const Real factor = error_estimate_factor(m).as<Real>();
    const double double_below = control.double_below.value_or(std::ldexp(control.halve_above, -order(m) - 2));
    if (!(control.halve_above > 0 && double_below < control.halve_above))
        throw std::invalid_argument("the limit for halving must be above 0, and above the limit for doubling");
    if (!((until - t0) * h >= 0) || h == 0) throw std::invalid_argument("the step must lead from the start to the end");

    const auto scheme = detail::to_scheme<Real>(m);
    const auto start_length = static_cast<Real>(scheme.starting_rows);
    detail::stepper<State, Real> stepper;
    State y = y0;
    State predicted = y0;
    const auto keep_predictor = [&](const event<Real>& e, const State& state) {
        if (e.what == quantity::predicted) predicted = state;
    };
    std::vector<std::pair<Real, State>> pending;
    step_counts counts;
    std::size_t tried = 0;

    // (t0, y0) is the last accepted row. Each pass runs on from it with one step size.
    on_row(std::as_const(t0), std::as_const(y0));
    while (t0 != until) {
        const bool last_stretch = abs(until - t0) <= abs(h) * start_length * Real(1.001);
        if (last_stretch) h = (until - t0) / start_length;
        if (t0 + h == t0) detail::fail_at("the step size has vanished", static_cast<double>(t0));
        y = y0;
        pending.clear();
        stepper.start(scheme, f, grid<Real>{t0, h, 0}, y, keep_predictor);
        while (true) {
            if (++tried > control.max_steps) detail::fail_at("the budget of steps ran out", static_cast<double>(t0));
            const bool starting = stepper.is_starting(scheme);
            stepper.step(scheme, f, y, keep_predictor);
            const bool at_end = !starting && (last_stretch || abs(until - stepper.time()) <= abs(h) * Real(1e-9));
            pending.emplace_back(at_end ? until : stepper.time(), y);
            if (starting) continue;
            const Real estimate = factor * detail::relative_gap(y, predicted);
            if (!detail::is_finite(y) || !(estimate <= control.halve_above)) {
                h /= 2;
                ++counts.halvings;
                break;
            }
            for (const auto& [t, value] : pending) on_row(t, value);
            counts.accepted += pending.size();
            t0 = pending.back().first;
            y0 = y;
            pending.clear();
            if (abs(until - t0) < abs(h) * Real(1 - 1e-9)) break;
            if (estimate < double_below && abs(until - t0) >= 2 * abs(h) * start_length) {
                h *= 2;
                ++counts.doublings;
                break;
            }
        }
    }
    return counts;
}

} // namespace odecheck::solver
