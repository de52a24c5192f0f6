// Compiled once for each paper.

#include "expectations.hpp"

std::string odecheck::paper_test::paper_id() { return PAPER_ID; }

TEST(PAPER_SUITE, EveryNumberAndFindingIsAsInTheGoldenFile) { odecheck::paper_test::expect_golden(); }
