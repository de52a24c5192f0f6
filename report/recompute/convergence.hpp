#pragma once

#include "recompute/run.hpp"
#include "support/plot.hpp"

namespace odecheck {

/// A method's largest error at the end of the run against its step size, which is halved five times.
/// The reference is RK4 at a 32nd of the smallest step.
plot::curve convergence_curve(const bound_run& run, const source& method);

} // namespace odecheck
