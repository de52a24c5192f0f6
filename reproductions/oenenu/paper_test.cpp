#include "expectations.hpp"

namespace odecheck::paper_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::vector<std::string> after_2019{"2020, P", "2021, P", "2022, P", "2023, P", "2024, P", "2025, P", "Galat"};

TEST(Oenenu, Table1IsInput) { EXPECT_EQ(expect_table("Table 1"), 0U); }
TEST(Oenenu, Table2ReproducesApartFromItsTimes) { EXPECT_EQ(expect_table("Table 2", {"t_r"}), 8U); }
TEST(Oenenu, Table3ReproducesUpTo2019) { EXPECT_EQ(expect_table("Table 3", after_2019), 28U); }
TEST(Oenenu, Table4ReproducesUpTo2019) { EXPECT_EQ(expect_table("Table 4", after_2019), 28U); }

TEST(Oenenu, TheTimesOfTable2AreAMisprint) { EXPECT_EQ(finding_at("Table 2, 0, t_r").severity, "misprint"); }

TEST(Oenenu, ThreeRowsAreFreshRunsFromTheYearBeforesBirths) {
    for (const std::string table : {"Table 3, ", "Table 4, "})
        for (const char* year : {"2021", "2023", "2024"}) {
            const seen_finding found = finding_at(table + year + ", P_r (jiwa)");
            EXPECT_THAT(found.kinds, ElementsAre("restart", "copied"));
            EXPECT_THAT(found.summary, HasSubstr("2021 and 2024 repeat row 2019"));
        }
}

TEST(Oenenu, TheRowOf2025RepeatsThatOf2020) {
    EXPECT_THAT(finding_at("Table 4, 2025, P_r (jiwa)").summary, HasSubstr("row 2025 repeats row 2020"));
}

TEST(Oenenu, TheRowsOf2020And2022StayUnexplained) {
    for (const std::string table : {"Table 3, ", "Table 4, "})
        for (const char* year : {"2020", "2022"})
            EXPECT_THAT(finding_at(table + year + ", P_r (jiwa)").kinds, IsEmpty());
}

TEST(Oenenu, RunAsStatedTheLastYearsComeToTwiceTheReportedBirths) {
    EXPECT_NEAR(number_at("Table 3, 2024, P_r (jiwa)").recomputed, 67.63, 0.005);
    EXPECT_NEAR(number_at("Table 3, 2025, P_r (jiwa)").recomputed, 75.32, 0.005);
}

TEST(Oenenu, TheWorkedCorrectorAndItsErrorFollowFromAWrongPredictor) {
    const std::string cause = finding_at("Worked step, ABM4, argument of f₄").summary;
    EXPECT_EQ(finding_at("Worked step, ABM4, corrected P₄").summary, cause);
    EXPECT_EQ(finding_at("Table 3, 2019, Galat").summary, cause);
}

TEST(Oenenu, TheErrorOf2022HasAWrongExponent) {
    EXPECT_THAT(finding_at("Table 3, 2022, Galat").summary, HasSubstr("the exponent is off by 1 place"));
}

TEST(Oenenu, FiveFormulasAreMisprinted) {
    EXPECT_THAT(finding_at("Equation 6").summary, HasSubstr("reads f[n+3] for f[n+1]"));
    EXPECT_THAT(finding_at("Equation 7").summary, HasSubstr("+f[n-1] for -f[n-1]"));
    EXPECT_THAT(finding_at("Equation 8").summary, HasSubstr("not consistent"));
    EXPECT_THAT(finding_at("Equation 9, for ABM4").summary, HasSubstr("h^2 for h^5"));
    EXPECT_THAT(finding_at("Worked Simpson corrector, in symbols").summary, HasSubstr("4/3 for 1/3 and has -4 f[n]"));
}

TEST(Oenenu, Abm4IsNotTheMoreAccurateMethod) {
    const seen_finding found = finding_on("ABM4 is more accurate");
    EXPECT_EQ(found.severity, "conclusion");
    EXPECT_THAT(found.summary, testing::AllOf(HasSubstr("0.000631"), HasSubstr("0.000222")));
}

} // namespace
} // namespace odecheck::paper_test
