#include "testing/program.hpp"

#include "expression/evaluate.hpp"
#include "expression/parse.hpp"
#include "expression/print.hpp"

namespace odecheck::test {
namespace {

double value_of(const std::string& text) { return expression::constant_value({text, {"x", 1, 1}}); }

void expect_error(const std::string& text, const std::string& message) {
    EXPECT_THAT([&] { value_of(text); }, testing::ThrowsMessage<input_error>(testing::HasSubstr(message)));
}

TEST(Expression, OperatorsBindAsInMathematics) {
    const std::vector<std::pair<std::string, double>> cases{{"1 + 2*3", 7},
                                                            {"-2^2", -4},
                                                            {"2^3^2", 512},
                                                            {"2^-1", 0.5},
                                                            {"8/4/2", 1},
                                                            {"1 - 2 - 3", -4},
                                                            {"2**3", 8},
                                                            {"3 × 2 − 1", 5},
                                                            {"1 < 2 and not 2 < 1", 1},
                                                            {"round(2.675, 2)", 2.68},
                                                            {"ln(e)", 1}};
    for (const auto& [text, value] : cases) EXPECT_EQ(value_of(text), value) << text;
}

TEST(Expression, SeriesAreIndexedSlicedAndReduced) {
    EXPECT_EQ(value_of("diff([1, 4, 9])[1]"), 5);
    EXPECT_EQ(value_of("mean(range(1, 5)[2:])"), 4);
    EXPECT_EQ(value_of("sum(2*range(0, 1, 0.5))"), 3);
    EXPECT_DOUBLE_EQ(value_of("mape([100, 200], [110, 170])"), 12.5);
}

TEST(Expression, ItsTextParsesBackToItself) {
    for (const char* text : {"a - (b - c)", "(a + b)*c", "a/(b*c)", "(-a)^2", "-a^2", "(a^b)^c", "s[n-1] + s[2:5][0]"})
        EXPECT_EQ(to_text(expression::parse({text, {}})), text);
}

TEST(Expression, AnErrorSaysWhereWhatAndWhatToDo) {
    expect_error("2 y", "x:1:3: an operator is missing here; write a product with *");
    expect_error("(1 + 2", "x:1:7: \")\" is missing here");
    expect_error("sqr(4)", "did you mean \"sqrt\"?");
    expect_error("[1, 2][2]", "2 is not a position in this series, whose elements are 0 to 1");
    expect_error("sum([1, 2] + [1, 2, 3])", "these series have 2 and 3 elements");
}

TEST(Expression, NestingEndsAtTwoHundred) {
    EXPECT_EQ(value_of(std::string(200, '(') + "1" + std::string(200, ')')), 1);
    expect_error(std::string(201, '(') + "1" + std::string(201, ')'), "nested more than 200 deep");
    expect_error(std::string(100'000, '-') + "1", "nested more than 200 deep");
}

} // namespace
} // namespace odecheck::test
