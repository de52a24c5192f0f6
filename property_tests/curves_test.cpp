#include "sampling.hpp"

#include <gtest/gtest.h>
#include <odecheck/solver/curves.hpp>
#include <rapidcheck.h>

namespace odecheck::properties {
namespace {

struct logistic_curve {
    double capacity = std::pow(10, between(0, 9));
    double start = capacity * (between(0, 1) < 0.5 ? between(0.02, 0.9) : between(1.1, 3));
    double rate = between(0.01, 2);

    double operator()(double t) const { return solver::logistic(capacity, start, rate, t); }
};

TEST(ClosedForm, SatisfiesTheEquationAndTheInitialValue) {
    EXPECT_TRUE(holds("P' = r P (1 - P/K)", [] {
        const logistic_curve p;
        const double t = between(0, 6) / p.rate;
        const double h = 1e-5 / p.rate;
        RC_ASSERT(p(0) == p.start);
        RC_ASSERT(std::abs((p(t + h) - p(t - h)) / (2 * h) - p.rate * p(t) * (1 - p(t) / p.capacity)) <
                  1e-7 * p.rate * p.capacity);
    }));
}

TEST(ClosedForm, DoesNotOverflowAtLargeTimes) {
    EXPECT_TRUE(holds("P tends to K, and back to 0", [] {
        const logistic_curve p;
        const double t = std::pow(10, between(5, 300));
        RC_ASSERT(p(t) == p.capacity);
        RC_ASSERT(p.start > p.capacity || p(-t) == 0);
    }));
}

TEST(ClosedForm, RatesLeadThroughTheirPoint) {
    EXPECT_TRUE(holds("the rate is recovered", [] {
        const logistic_curve p;
        const double t = between(0.1, 4) / p.rate;
        RC_ASSERT(std::abs(solver::logistic_rate(p.capacity, p.start, p(t), t) / p.rate - 1) < 1e-10);
        RC_ASSERT(std::abs(solver::exponential_rate(p.start, solver::exponential(p.start, p.rate, t), t) / p.rate - 1) <
                  1e-12);
    }));
}

TEST(ThreePoints, RecoverKFromAnyLogisticCurve) {
    EXPECT_TRUE(holds("K is recovered", [] {
        const logistic_curve p;
        const double t = between(0, 2) / p.rate;
        const double spacing = between(0.05, 2) / p.rate;
        RC_ASSERT(
            std::abs(solver::three_point_capacity(p(t), p(t + spacing), p(t + 2 * spacing)).value_or(0) / p.capacity -
                     1) < 1e-8);
    }));
}

TEST(ThreePoints, GiveNothingWhereThereIsNoFinitePositiveK) {
    EXPECT_TRUE(holds("no K", [] {
        const double start = std::round(between(1, 1e6));
        const double factor = between(1.01, 2);
        RC_ASSERT(!solver::three_point_capacity(start, start * factor, start * factor * factor * between(1.001, 2)));
        RC_ASSERT(!solver::three_point_capacity(start, 2 * start, 4 * start));
        RC_ASSERT(!solver::three_point_capacity(start, start * factor, start));
        RC_ASSERT(!solver::three_point_capacity(start, start, start));
    }));
}

} // namespace
} // namespace odecheck::properties
