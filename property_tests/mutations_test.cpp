// The properties can fail: each weight and node of each method is changed in turn.

#include "properties.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

namespace odecheck::properties {
namespace {

std::vector<solver::rational*> weights_and_nodes(solver::method& method) {
    std::vector<solver::rational*> all;
    const auto add_row = [&](std::vector<solver::rational>& row) {
        for (solver::rational& entry : row) all.push_back(&entry);
    };
    const auto add_formula = [&](solver::multistep_formula& formula) {
        for (auto* terms : {&formula.values, &formula.slopes})
            for (solver::term& t : *terms) all.push_back(&t.weight);
    };
    if (auto* multistep = std::get_if<solver::multistep_method>(&method)) {
        add_formula(multistep->predictor);
        if (multistep->corrector) add_formula(*multistep->corrector);
        return all;
    }
    auto& tableau = std::get<solver::tableau>(method);
    add_row(tableau.nodes);
    add_row(tableau.weights);
    std::ranges::for_each(tableau.coupling, add_row);
    return all;
}

bool is_caught(const subject& s) {
    const picker fixed_case = [](double low, double high) { return low + 0.37 * (high - low); };
    const std::array<property, 9> all{time_as_variable,     polynomials,     error_constants,   fixed_points,   scaling,
                                      logistic_error_bound, order_with_time, order_on_logistic, order_on_system};
    return std::ranges::any_of(all, [&](property check) { return !check(s, fixed_case).empty(); });
}

TEST(Mutations, EveryChangedWeightAndNodeFailsAProperty) {
    std::size_t mutants = 0;
    for (subject s : subjects()) {
        ASSERT_FALSE(is_caught(s)) << s.name << " fails unchanged";
        for (solver::rational* number : weights_and_nodes(s.method))
            for (const solver::rational change : {solver::rational(1, 720), solver::rational(-1, 24)}) {
                *number = *number + change;
                EXPECT_TRUE(is_caught(s))
                    << s.name << " passes with " << to_string(*number) << " for " << to_string(*number - change);
                *number = *number - change;
                ++mutants;
            }
    }
    EXPECT_GT(mutants, 500U);
    RecordProperty("mutants", static_cast<int>(mutants));
}

} // namespace
} // namespace odecheck::properties
