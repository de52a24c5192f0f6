#pragma once

#include <cstddef>

namespace odecheck::solver {

/// The times t0 + n * step, for n from 0 to steps. They are never summed, so no rounding builds up in them.
template <class Real = double>
struct grid {
    Real t0 = 0;
    Real step = 1;
    std::size_t steps = 0;
};

/// The whole steps from t0 that do not pass `until`, allowing for rounding: 0 to 3 by 0.1 is 30 steps.
/// Throws std::invalid_argument if the step is 0 or leads away from `until`.
grid<double> grid_until(double t0, double step, double until);

} // namespace odecheck::solver
