#include "recompute/convergence.hpp"

#include <cmath>

namespace odecheck {
namespace {

std::vector<double> last_frame(run_setup setup, const solver::method& method, std::size_t substeps) {
    setup.scheme = solver::detail::to_scheme<double>(method);
    setup.start = start_by::starter;
    setup.substeps = substeps;
    runner steps;
    for (steps.start(setup); steps.steps_taken() < setup.times.steps;) steps.step();
    return steps.frame();
}

} // namespace

plot::curve convergence_curve(const bound_run& run, const source& method) {
    constexpr std::size_t finest = 32;
    constexpr std::size_t most_steps = 10'000;
    if (run.setup.times.steps > most_steps) method.fail(0, "a convergence figure needs a run of at most 10,000 steps");
    const std::vector<double> reference = last_frame(run.setup, solver::method_named("rk4"), 32 * finest);
    plot::curve curve{.label = {}, .x = {}, .y = {}};
    for (std::size_t substeps = 1; substeps <= finest; substeps *= 2) {
        const std::vector<double> frame = last_frame(run.setup, method_from(method), substeps);
        double error = 0;
        for (std::size_t v = 0; v < run.variables.size(); ++v)
            error = std::max(std::abs(frame[field_of(value_field, v)] - reference[field_of(value_field, v)]), error);
        curve.x.push_back(std::abs(run.setup.times.step) / static_cast<double>(substeps));
        curve.y.push_back(error);
    }
    curve.label = display_name(method.text);
    return curve;
}

} // namespace odecheck
