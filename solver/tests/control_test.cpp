// Iterating the corrector, and controlling the step size.

#include <gmock/gmock.h>
#include <odecheck/solver/adaptive.hpp>
#include <odecheck/solver/curves.hpp>
#include <odecheck/solver/record.hpp>

namespace odecheck::solver {
namespace {

double decay(double /*t*/, double y) { return -y; }

multistep_method iterated(int budget) {
    auto trapezoid = std::get<multistep_method>(method_named("abm2"));
    trapezoid.tolerance = 1e-14;
    trapezoid.corrections = budget;
    return trapezoid;
}

TEST(Iteration, SettlesOnTheImplicitFormula) {
    const auto rows = record(iterated(50), decay, 1.0, grid<>{0, 0.2, 5});
    EXPECT_NEAR(rows[5].value / rows[4].value, (1 - 0.1) / (1 + 0.1), 1e-14);
}

TEST(Iteration, SaysWhenItsBudgetRunsOut) {
    EXPECT_THAT([] { integrate(iterated(2), decay, 1.0, grid<>{0, 0.2, 5}); },
                testing::ThrowsMessage<numerical_error>(
                    testing::StrEq("the corrector did not settle within its budget of corrections at t = 0.4")));
}

TEST(StepControl, HalvesAndDoublesWithoutLosingAccuracy) {
    // History that is kept across a change of h makes an error of the order of h itself.
    for (const char* name : {"abm4", "hamming"}) {
        std::vector<double> times;
        const step_counts counts = integrate_adaptive(
            std::get<multistep_method>(method_named(name)), [](double, double y) { return y * (1 - y); }, 0.01, 0.0,
            1.0, 30.0, {.halve_above = 1e-10},
            [&](double t, double y) {
                EXPECT_NEAR(y, logistic(1.0, 0.01, 1.0, t), 2e-8) << name << " at " << t;
                times.push_back(t);
            });
        EXPECT_GT(counts.halvings, 0U);
        EXPECT_GT(counts.doublings, 0U);
        EXPECT_EQ(times.size(), counts.accepted + 1);
        EXPECT_EQ(std::ranges::adjacent_find(times, std::greater_equal{}), times.end());
        EXPECT_EQ(times.back(), 30);
    }
}

TEST(StepControl, RunsBackwards) {
    double last = 0;
    integrate_adaptive(std::get<multistep_method>(method_named("abm4")), decay, 1.0, 0.0, -0.3, -1.0, {},
                       [&](double, double y) { last = y; });
    EXPECT_NEAR(last, std::exp(1.0), 1e-6);
}

TEST(StepControl, RefusesARuleThatNeverKeepsTheStepAndStopsAtAPole) {
    const auto abm4 = std::get<multistep_method>(method_named("abm4"));
    const auto ignore = [](double, double) {};
    EXPECT_THROW(integrate_adaptive(abm4, decay, 1.0, 0.0, 0.1, 1.0, {1e-9, 1e-9}, ignore), std::invalid_argument);
    EXPECT_THROW(integrate_adaptive(
                     abm4, [](double, double y) { return y * y; }, 1.0, 0.0, 0.1, 2.0, {}, ignore),
                 numerical_error);
    EXPECT_THROW(integrate_adaptive(abm4, decay, 1.0, 0.0, 0.1, 100.0, {.max_steps = 10}, ignore), numerical_error);
}

} // namespace
} // namespace odecheck::solver
