#include "properties.hpp"
#include "sampling.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace odecheck::properties {
namespace {

void expect_of_every_method(property check) {
    for (const subject& s : subjects())
        EXPECT_TRUE(holds(s.name, [&] {
            const std::string fault = check(s, between);
            if (!fault.empty()) RC_FAIL(fault);
        })) << s.name;
}

TEST(EveryMethod, HasItsOrderOnTheLogisticEquation) { expect_of_every_method(order_on_logistic); }
TEST(EveryMethod, HasItsOrderWhereTheEquationDependsOnTime) { expect_of_every_method(order_with_time); }
TEST(EveryMethod, HasItsOrderOnASystem) { expect_of_every_method(order_on_system); }
TEST(EveryMethod, StaysWithinItsErrorBoundFromBelowAndAboveK) { expect_of_every_method(logistic_error_bound); }
TEST(EveryMethod, KeepsZeroAndKFixed) { expect_of_every_method(fixed_points); }
TEST(EveryMethod, ScalesWithPAndK) { expect_of_every_method(scaling); }
TEST(EveryMethod, IsExactForPolynomialsUpToItsOrder) { expect_of_every_method(polynomials); }
TEST(EveryMethod, MissesTheNextDegreeByItsErrorConstant) { expect_of_every_method(error_constants); }
TEST(EveryMethod, TakesEachSlopeAtTheTimeOfItsArgument) { expect_of_every_method(time_as_variable); }

} // namespace
} // namespace odecheck::properties
