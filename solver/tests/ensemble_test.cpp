#include <gtest/gtest.h>
#include <odecheck/solver/ensemble.hpp>
#include <odecheck/solver/integrate.hpp>

namespace odecheck::solver {
namespace {

double forced(double t, double y, double other, double rate) { return rate * y * (1 - other / 3) + t; }

/// Each variable is held back by the last.
struct on_blocks {
    void operator()(double t, std::span<const block> y, std::span<const block> parameters,
                    std::span<block> slopes) const {
        for (std::size_t v = 0; v < y.size(); ++v)
            each_lane(
                slopes[v], [t](double own, double other, double rate) { return forced(t, own, other, rate); }, y[v],
                y.back(), parameters[0]);
    }
};

void expect_same_bits(const method& m, std::size_t variables, std::size_t count, const ensemble_options& options) {
    const grid<> times{0.5, 0.1, 12};
    std::vector<double> rates(count);
    std::vector initial(variables, rates);
    std::vector results = initial;
    for (std::size_t i = 0; i < count; ++i) {
        rates[i] = 0.1 + static_cast<double>(i % 97) / 100;
        for (std::size_t v = 0; v < variables; ++v) initial[v][i] = 0.3 + static_cast<double>((i + v) % 13) / 7;
    }
    const ensemble runs{{initial.begin(), initial.end()}, {rates}, {results.begin(), results.end()}};
    ASSERT_EQ(integrate_many(m, on_blocks{}, times, runs, options), 0U);
    for (std::size_t i = 0; i < count; ++i) {
        const auto f = [&](double t, const std::vector<double>& y, std::vector<double>& slope) {
            for (std::size_t v = 0; v < variables; ++v) slope[v] = forced(t, y[v], y.back(), rates[i]);
        };
        std::vector<double> y(variables);
        for (std::size_t v = 0; v < variables; ++v) y[v] = initial[v][i];
        y = integrate(m, f, y, times);
        for (std::size_t v = 0; v < variables; ++v) ASSERT_EQ(results[v][i], y[v]) << "run " << i;
    }
}

TEST(Ensemble, GivesTheBitsOfSingleRunsWithEveryMethodAndInstructionSet) {
    for (const auto& [name, m] : methods())
        for (const instruction_set set : {instruction_set::baseline, instruction_set::avx2, instruction_set::best}) {
            SCOPED_TRACE(name);
            expect_same_bits(m, 1, 131, {1, set});
            expect_same_bits(m, 2, 3, {1, set});
        }
}

TEST(Ensemble, GivesTheBitsOfSingleRunsOnSeveralThreads) {
    auto abm4 = std::get<multistep_method>(method_named("abm4"));
    abm4.mode = mode::pec;
    abm4.corrections = 2;
    expect_same_bits(abm4, 1, 20'001, {.threads = 3});
}

TEST(Ensemble, CountsRunsThatAreNotFiniteAndGoesOn) {
    const std::vector initial{1.0, 1.0};
    const std::vector rates{1e200, 1.0};
    std::vector<double> results(2);
    EXPECT_EQ(integrate_many(method_named("rk4"), on_blocks{}, {0, 0.1, 5}, {{initial}, {rates}, {results}}), 1U);
    EXPECT_TRUE(std::isfinite(results[1]));
    results.pop_back();
    EXPECT_THROW(std::ignore =
                     integrate_many(method_named("rk4"), on_blocks{}, {0, 0.1, 5}, {{initial}, {rates}, {results}}),
                 std::invalid_argument);
}

} // namespace
} // namespace odecheck::solver
