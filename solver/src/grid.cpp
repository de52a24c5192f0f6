#include <odecheck/solver/event.hpp>
#include <odecheck/solver/grid.hpp>

#include <cmath>
#include <limits>
#include <sstream>

namespace odecheck::solver {

grid<double> grid_until(double t0, double step, double until) {
    if (!std::isfinite(t0) || !std::isfinite(step) || !std::isfinite(until))
        throw std::invalid_argument("the start, the step and the end must be finite");
    if (step == 0) throw std::invalid_argument("the step is 0; give a step size above or below 0");
    const double slack = 4 * std::numeric_limits<double>::epsilon() * (std::abs(t0) + std::abs(until)) / std::abs(step);
    const double steps = std::floor((until - t0) / step + std::min(slack, 0.5));
    if (steps < 0) throw std::invalid_argument("the step leads away from the end; change its sign");
    if (steps > 0x1p53) throw std::invalid_argument("the step is too small to count the steps; give a larger one");
    return {.t0 = t0, .step = step, .steps = static_cast<std::size_t>(steps)};
}

void detail::fail_at(const char* what, double t) {
    std::ostringstream message;
    message.precision(12);
    message << what << " at t = " << t;
    throw numerical_error(message.str());
}

} // namespace odecheck::solver
