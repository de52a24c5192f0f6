// Bugs that real solvers have had.

#include <gmock/gmock.h>
#include <odecheck/solver/analysis.hpp>
#include <odecheck/solver/record.hpp>

#include <numbers>

namespace odecheck::solver {
namespace {

double growth(double /*t*/, double y) { return y; }

double observed_order(const method& m) {
    const auto error = [&](std::size_t steps) {
        return std::abs(integrate(m, growth, 1.0, grid<>{0, 1.0 / static_cast<double>(steps), steps}) -
                        std::numbers::e);
    };
    return std::log2(error(200) / error(400));
}

TEST(Pitfalls, AStarterOfTooLowAnOrderShowsInAnalysisAndInRuns) {
    auto abm4 = std::get<multistep_method>(method_named("abm4"));
    EXPECT_NEAR(observed_order(abm4), 4, 0.1);
    abm4.starter = std::get<tableau>(method_named("euler"));
    EXPECT_EQ(order(abm4), 2);
    EXPECT_NEAR(observed_order(abm4), 2, 0.1);
}

TEST(Pitfalls, FewerStepsThanTheStarterNeedsAreTheStartersAlone) {
    for (std::size_t steps = 0; steps <= 3; ++steps) {
        const auto rows = record(method_named("abm4"), growth, 1.0, grid<>{0, 0.1, steps});
        ASSERT_EQ(rows.size(), steps + 1);
        EXPECT_EQ(rows.back().value, integrate(method_named("rk4"), growth, 1.0, grid<>{0, 0.1, steps}));
    }
}

TEST(Pitfalls, RoundingInTNeitherLosesNorDoublesTheLastStep) {
    EXPECT_EQ(record(method_named("rk4"), growth, 1.0, grid_until(0, 0.1, 3)).size(), 31U);
    for (std::size_t tenths = 0; tenths <= 2000; ++tenths)
        for (const double t0 : {0.0, 0.7, 2010.0})
            ASSERT_EQ(grid_until(t0, 0.1, t0 + static_cast<double>(tenths) / 10).steps, tenths) << t0;
    EXPECT_EQ(grid_until(0, 0.4, 1).steps, 2U);
}

TEST(Pitfalls, AReusedStepperKeepsNoHistory) {
    detail::stepper<double, double> stepper;
    unobserved nobody;
    const auto run = [&](const char* name, double y, double h) {
        const auto scheme = detail::to_scheme<double>(method_named(name));
        stepper.start(scheme, growth, {0, h, 9}, y, nobody);
        for (int i = 0; i < 9; ++i) stepper.step(scheme, growth, y, nobody);
        return y;
    };
    run("abm5", 1e6, 0.5);
    EXPECT_EQ(run("abm4", 1, 0.1), integrate(method_named("abm4"), growth, 1.0, grid<>{0, 0.1, 9}));
    EXPECT_EQ(run("abm4", 1, 0.05), integrate(method_named("abm4"), growth, 1.0, grid<>{0, 0.05, 9}));
}

TEST(Pitfalls, ANegativeStepMirrorsAPositiveOne) {
    const auto forward = [](double t, double y) { return t - y * y; };
    const auto mirrored = [&](double t, double y) { return -forward(-t, y); };
    for (const auto& [name, m] : methods())
        EXPECT_EQ(integrate(m, mirrored, 1.0, grid_until(0, -0.1, -1)),
                  integrate(m, forward, 1.0, grid_until(0, 0.1, 1)))
            << name;
    EXPECT_THROW(grid_until(0, -0.1, 1), std::invalid_argument);
    EXPECT_THROW(grid_until(0, 0, 1), std::invalid_argument);
}

TEST(Pitfalls, NanAndOverflowStopTheRunAndSayWhen) {
    using testing::ThrowsMessage;
    const auto root = [](double t, double /*y*/) { return std::sqrt(0.45 - t); };
    EXPECT_THAT([&] { integrate(method_named("abm4"), root, 0.0, grid<>{0, 0.1, 10}); },
                ThrowsMessage<numerical_error>(testing::StrEq("the solution is not finite at t = 0.5")));
    const auto square = [](double /*t*/, double y) { return y * y; };
    for (const auto& entry : methods())
        EXPECT_THROW(integrate(entry.method, square, 1.0, grid<>{0, 0.5, 100}), numerical_error) << entry.name;
}

TEST(Recording, HoldsTheStagesOfAHandCalculation) {
    const auto rows = record(method_named("rk4"), growth, 1.0, grid<>{0, 1, 1});
    std::vector<double> slopes;
    for (const auto& stage : rows[0].stages) slopes.push_back(stage.slope);
    EXPECT_THAT(slopes, testing::ElementsAre(1, 1.5, 1.75, 2.75));
    EXPECT_DOUBLE_EQ(rows[1].value, 1 + (1 + 3 + 3.5 + 2.75) / 6);
}

TEST(Recording, PecKeepsTheSlopeAtThePredictedValue) {
    auto abm2 = std::get<multistep_method>(method_named("abm2"));
    const auto pece = record(abm2, growth, 1.0, grid<>{0, 0.5, 2}).back();
    abm2.mode = mode::pec;
    const auto pec = record(abm2, growth, 1.0, grid<>{0, 0.5, 2}).back();
    EXPECT_EQ(pece.slope, pece.value);
    EXPECT_EQ(pec.slope, pec.predicted);
    EXPECT_NE(pec.slope, pec.value);
    EXPECT_EQ(pec.gap, std::abs(pec.value - pec.slope) / pec.value);
}

} // namespace
} // namespace odecheck::solver
