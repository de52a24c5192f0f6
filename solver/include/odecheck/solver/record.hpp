#pragma once

#include <odecheck/solver/integrate.hpp>

namespace odecheck::solver {

/// All that a paper prints about one row.
template <class State, class Real>
struct recorded_row {
    struct stage {
        Real t;
        State argument;
        /// f, not h * f.
        State slope;
    };

    Real t = 0;
    State value{};
    State slope{};
    std::optional<State> predicted;
    std::optional<State> predicted_slope;
    /// |value - predicted| / |value|
    std::optional<Real> gap;
    /// Of the Runge-Kutta step that leaves this row.
    std::vector<stage> stages;
};

/// integrate(), keeping every row.
template <class State, class Real, class System>
std::vector<recorded_row<State, Real>> record(const method& m, System f, const State& y0, const grid<Real>& times) {
    std::vector<recorded_row<State, Real>> rows(times.steps + 1);
    integrate(m, f, y0, times, [&](const event<Real>& e, const State& state) {
        auto& row = rows[e.row];
        switch (e.what) {
        case quantity::value:
            row.t = e.t;
            row.value = row.slope = state;
            if (std::holds_alternative<tableau>(m)) detail::evaluate(f, e.t, state, row.slope);
            if (row.predicted) row.gap = detail::relative_gap(state, *row.predicted);
            break;
        case quantity::slope: row.slope = state; break;
        case quantity::predicted: row.predicted = state; break;
        case quantity::predicted_slope: row.predicted_slope = state; break;
        case quantity::stage_argument: row.stages.push_back({e.t, state, state}); break;
        case quantity::stage_slope: row.stages.back().slope = state; break;
        }
    });
    return rows;
}

} // namespace odecheck::solver
