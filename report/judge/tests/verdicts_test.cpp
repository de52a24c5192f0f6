#include "testing/program.hpp"

#include "support/text.hpp"

namespace odecheck::test {
namespace {

/// The RK4 table of Burden and Faires, Numerical Analysis, up to t = 1.2.
const std::string printed_rk4 =
    "t,y\n0,0.5\n0.2,0.8292933\n0.4,1.2140762\n0.6,1.6489220\n0.8,2.1272027\n1.0,2.6408227\n1.2,3.1798942\n";

result rk4_with(const std::string& from, const std::string& to) {
    return check_table(replace_all(printed_rk4, from, to), textbook_problem() + arguments{"--method", "rk4"});
}

TEST(Verdicts, APublishedTableMatches) { EXPECT_EQ(rk4_with("t,y", "t,y").count("match"), 7U); }

TEST(Verdicts, TruncationIsRounding) {
    EXPECT_EQ(rk4_with("2.1272027", "2.1272026").text("/papers/0/numbers/4/verdict"), "rounding");
}

TEST(Verdicts, AShortCellHasItsColumnsPrecision) {
    EXPECT_EQ(rk4_with("1.6489220", "1.648922").count("match"), 7U);
    EXPECT_EQ(rk4_with("1.6489220", "1.65").count("mismatch"), 1U);
}

TEST(Verdicts, OneCellFourUnitsOffAmongRightOnesIsAMismatch) {
    EXPECT_EQ(rk4_with("2.6408227", "2.6408231").count("mismatch"), 1U);
}

TEST(Verdicts, AnotherModeIsAVariantWhereItIsOpenAndASlipWhereItIsStated) {
    const arguments abm4 = textbook_problem() + arguments{"--method", "abm4"};
    const std::string pec = solved_table(abm4 + arguments{"--mode", "pec"}, "2", 9);
    const result open = check_table(pec, abm4);
    EXPECT_EQ(open.status, 0);
    EXPECT_EQ(open.count("variant"), 6U);
    const result stated = check_table(pec, abm4 + arguments{"--mode", "pece"});
    EXPECT_EQ(stated.status, 1);
    EXPECT_THAT(stated.slip_kinds(), testing::ElementsAre("mode"));
}

TEST(Verdicts, MilnesOwnInstabilityIsNotTheAuthorsError) {
    const arguments milne{"--ode", "y' = 6 - 6*y", "--init", "y=2", "--step", "0.1", "--method", "milne"};
    const result done = check_table(solved_table(milne, "2", 6), milne + arguments{"--starter", "printed"});
    EXPECT_EQ(done.count("mismatch"), 0U);
    EXPECT_GT(done.count("rounding"), 5U);
}

TEST(Verdicts, SixteenDigitsAreHeldToWhatDoublesGive) {
    const arguments tenths{"--ode", "y' = 0.1", "--init", "y=1", "--step", "1", "--method", "euler"};
    EXPECT_EQ(check_table("t,y\n1,1.1000000000000003\n2,1.1999999999999997\n3,1.3000000000000007\n", tenths)
                  .count("mismatch"),
              0U);
}

} // namespace
} // namespace odecheck::test
