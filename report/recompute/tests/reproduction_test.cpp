#include "testing/program.hpp"

#include "support/text.hpp"

namespace odecheck::test {
namespace {

const std::string small_paper = R"(# Decay
```toml run=r
ode = "y' = -k*y"
let = { k = 0.5 }
init = { y = 8 }
step = 1
method = "euler"
```
```toml table="T"
name = "t"
n = "r.t"
y = "r.y"
```
| n | y |
|---|---|
| 0 | 8.0 |
| 1 | 4.0 |
)";

result small_paper_with(const std::string& from, const std::string& to) {
    return check_paper(replace_all(small_paper, from, to));
}

TEST(Reproduction, FollowsTheJsonContract) {
    const result done = check_paper(small_paper);
    EXPECT_EQ(done.status, 0);
    EXPECT_EQ(done.number("/format"), 1);
    EXPECT_EQ(
        done.text("/papers/0/numbers/3"),
        R"({"explained":null,"finding":null,"place":"T, 1, y","printed":"4.0","recomputed":4.0,"value":4.0,"verdict":"match"})");
    const result wrong = small_paper_with("| 4.0 |", "| 5.0 |");
    EXPECT_EQ(wrong.status, 1);
    EXPECT_EQ(wrong.text("/papers/0/numbers/3/finding"), wrong.text("/papers/0/findings/0/id"));
    EXPECT_EQ(wrong.text("/papers/0/findings/0/severity"), "result");
    EXPECT_EQ(wrong.text("/papers/0/findings/0/slips"), "[]");
}

TEST(Reproduction, NothingWrongIsSkipped) {
    expect_refusal(small_paper_with("step =", "stpe ="), R"(paper.md:6:1: )");
    expect_refusal(small_paper_with("step =", "stpe ="), R"(did you mean "step"?)");
    expect_refusal(small_paper_with("\"r.y\"", "\"2*r.z\""), R"(paper.md:12:8: "r.z" is not known)");
    expect_refusal(small_paper_with("\"r.y\"", "\"t.y + 1\""), "t.y depends on itself");
    expect_refusal(small_paper_with("| 4.0 |", "| 4.0 | 5 |"),
                   "paper.md:17:13: this row has 3 cells, and the header 2");
    expect_refusal(small_paper_with("y = \"r.y\"\n", ""), "the block does not say what \"y\" is");
    expect_refusal(small_paper_with("toml table", "toml tabel"), R"(did you mean "table"?)");
    expect_refusal(small_paper_with("step = 1", "step = 0"), "the step is 0");
    expect_refusal(small_paper_with("step = 1", "step = 1\nsteps = 100000001"), "limit of 100,000,000");
    expect_refusal(small_paper_with("\"r.y\"", "\"printed(r.y)\""), "recomputed from the paper's inputs");
    expect_refusal(check_paper(small_paper + "```toml paper\nformat = 2\n```\n"),
                   "a newer format needs a newer odecheck");
}

TEST(Reproduction, AnUncheckedNumberShowsItsReason) {
    const result done = small_paper_with("\"r.y\"", "{ unchecked = \"k is not given\" }");
    EXPECT_EQ(done.count("unchecked"), 2U);
    EXPECT_EQ(done.text("/papers/0/numbers/1/reason"), "k is not given");
}

TEST(Reproduction, ReadsDataFilesFromItsOwnFolderOnly) {
    const auto from_file = [](const std::string& name) {
        const std::string text =
            replace_all(small_paper.substr(0, small_paper.find("| n")), "name = \"t\"", "file = \"" + name + "\"");
        return run({"check", file_with(text, "inner/paper.md"), "--json"});
    };
    file_with("n;y\r\n0;8,0\r\n1;4,0\r\n", "inner/data.csv");
    file_with("n,y\n0,8\n1,4\n", "outer.csv");
    EXPECT_EQ(from_file("data.csv").count("match"), 4U);
    expect_refusal(from_file("../outer.csv"), "must lie in the reproduction's folder");
}

} // namespace
} // namespace odecheck::test
