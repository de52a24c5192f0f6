#include <gmock/gmock.h>
#include <odecheck/solver/analysis.hpp>
#include <odecheck/solver/errors.hpp>

#include <array>
#include <map>

namespace odecheck::solver {
namespace {

multistep_method pair_named(std::string_view name) { return std::get<multistep_method>(method_named(name)); }

multistep_formula last_formula(std::string_view name) {
    const multistep_method m = pair_named(name);
    return m.corrector.value_or(m.predictor);
}

TEST(Analysis, OrdersAndErrorConstantsAreTheTextbookOnes) {
    const std::map<std::string_view, std::pair<int, rational>> expected{
        {"ab2", {2, {5, 12}}},     {"ab3", {3, {3, 8}}},
        {"ab4", {4, {251, 720}}},  {"ab5", {5, {95, 288}}},
        {"abm2", {2, {-1, 12}}},   {"abm3", {3, {-1, 24}}},
        {"abm4", {4, {-19, 720}}}, {"abm5", {5, {-3, 160}}},
        {"milne", {4, {14, 45}}},  {"milne-simpson", {4, {-1, 90}}},
        {"hamming", {4, {-1, 40}}}};
    for (const auto& [name, known] : expected) {
        const accuracy found = analyse(last_formula(name));
        EXPECT_EQ(found.order, known.first) << name;
        EXPECT_EQ(to_string(found.error_constant), to_string(known.second)) << name;
    }
}

TEST(Analysis, ValuesWhoseWeightsDoNotSumToOneHaveNoOrder) {
    multistep_formula formula = last_formula("ab4");
    formula.values.front().weight = 2;
    EXPECT_EQ(analyse(formula).order, -1);
}

TEST(Analysis, EstimateFactorsComeFromTheErrorConstants) {
    EXPECT_EQ(to_string(error_estimate_factor(pair_named("abm4"))), "19/270");
    EXPECT_EQ(to_string(error_estimate_factor(pair_named("milne-simpson"))), "1/29");
    EXPECT_EQ(to_string(error_estimate_factor(pair_named("hamming"))), "9/121");
    EXPECT_THROW(error_estimate_factor(pair_named("ab4")), std::invalid_argument);
}

TEST(Analysis, RootConditionTellsStrongFromWeakFromUnstable) {
    for (const char* name : {"ab2", "ab5", "abm4", "hamming"})
        EXPECT_EQ(root_condition(last_formula(name)), stability::strong) << name;
    for (const char* name : {"milne", "milne-simpson"})
        EXPECT_EQ(root_condition(last_formula(name)), stability::weak) << name;
    // The explicit two-step formula of order 3 has the root -5.
    const multistep_formula dahlquist{.values = {{0, -4}, {-1, 5}}, .slopes = {{0, 4}, {-1, 2}}};
    EXPECT_EQ(analyse(dahlquist).order, 3);
    EXPECT_EQ(root_condition(dahlquist), stability::unstable);
    EXPECT_EQ(root_condition({.values = {{0, 2}, {-1, -1}}, .slopes = {{0, 1}, {-1, -1}}}), stability::unstable)
        << "a double root at 1";
}

TEST(Analysis, ButcherConditionsReachOrderFive) {
    const std::map<std::string_view, int> expected{
        {"euler", 1}, {"heun", 2}, {"midpoint", 2}, {"ralston", 2}, {"rk4", 4}};
    for (const auto& [name, known] : expected) EXPECT_EQ(order(method_named(name)), known) << name;
    const tableau butcher{.nodes = {0, {1, 4}, {1, 4}, {1, 2}, {3, 4}, 1},
                          .coupling = {{},
                                       {rational(1, 4)},
                                       {{1, 8}, {1, 8}},
                                       {0, {-1, 2}, 1},
                                       {{3, 16}, 0, 0, {9, 16}},
                                       {{-3, 7}, {2, 7}, {12, 7}, {-12, 7}, {8, 7}}},
                          .weights = {{7, 90}, 0, {32, 90}, {12, 90}, {32, 90}, {7, 90}}};
    EXPECT_EQ(order(butcher), 5);
}

TEST(Analysis, AWrongNodeCostsOrderThoughTheRowsAreRight) {
    auto rk4 = std::get<tableau>(method_named("rk4"));
    rk4.nodes[3] = rational(1, 2);
    EXPECT_EQ(order(rk4), 1);
}

TEST(Rational, OverflowThrows) {
    EXPECT_THROW(rational(std::int64_t{1} << 62) * 4, std::overflow_error);
    EXPECT_THROW(rational(1, 0), std::domain_error);
}

TEST(Methods, AnUnknownNameIsRefusedWithTheKnownOnes) {
    EXPECT_THAT([] { method_named("rk5"); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("euler heun")));
}

TEST(ErrorMeasures, AreThoseOfAHandCalculation) {
    const std::array actual{100.0, 200.0};
    const std::array estimate{110.0, 170.0};
    EXPECT_DOUBLE_EQ(mape(actual, estimate), 12.5);
    EXPECT_DOUBLE_EQ(largest_error(actual, estimate), 30);
    EXPECT_DOUBLE_EQ(residual_sum_of_squares(actual, estimate), 1000);
    EXPECT_THROW(mape(actual, {}), std::invalid_argument);
}

} // namespace
} // namespace odecheck::solver
