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

constexpr std::size_t finest = 32;

plot::curve error_curve(const bound_run& run, const source& name, const std::vector<double>& reference) {
    const solver::method method = method_from(name);
    plot::curve curve{.label = display_name(name.text), .x = {}, .y = {}};
    for (std::size_t substeps = 1; substeps <= finest; substeps *= 2) {
        const std::vector<double> frame = last_frame(run.setup, method, substeps);
        double error = 0;
        for (std::size_t v = 0; v < run.variables.size(); ++v)
            error = std::max(std::abs(frame[field_of(value_field, v)] - reference[field_of(value_field, v)]), error);
        curve.x.push_back(std::abs(run.setup.times.step) / static_cast<double>(substeps));
        curve.y.push_back(error);
    }
    return curve;
}

} // namespace

std::vector<plot::curve> convergence_curves(const bound_run& run, const std::vector<source>& methods) {
    constexpr std::size_t most_steps = 10'000;
    if (run.setup.times.steps > most_steps)
        methods.front().fail(0, "a convergence figure needs a run of at most 10,000 steps");
    const std::vector<double> reference = last_frame(run.setup, solver::method_named("rk4"), 32 * finest);
    std::vector<plot::curve> curves;
    curves.reserve(methods.size());
    for (const source& name : methods) curves.push_back(error_curve(run, name, reference));
    return curves;
}

} // namespace odecheck
