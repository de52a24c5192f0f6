#pragma once
// Runs the program inside a test, as a user would: on files, and by its arguments.

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace odecheck::test {

using arguments = std::vector<std::string>;
arguments operator+(arguments first, const arguments& second);

struct result {
    int status = 0;
    std::string out;
    std::string err;

    /// Of the JSON on standard output, by a JSON pointer. Null is NaN.
    [[nodiscard]] double number(const std::string& pointer) const;
    [[nodiscard]] std::string text(const std::string& pointer) const;
    /// One field of each item of a list: strings as they are, and the rest as JSON.
    [[nodiscard]] std::vector<std::string> each(const std::string& list, const std::string& field) const;

    /// Of the first paper.
    [[nodiscard]] std::size_t count(const std::string& verdict) const;
    [[nodiscard]] std::vector<std::string> slip_kinds() const;
    /// The pointer to a model of a projection.
    [[nodiscard]] std::string model(const std::string& name) const;
};

result run(const arguments& words, bool has_colour = false);

/// A path in a folder that lasts as long as the test program.
std::string scratch(const std::string& name);
/// Writes a scratch file, and returns its path.
std::string file_with(const std::string& content, const std::string& name = "table.csv");
std::string content_of(const std::string& path);
std::string in_repository(const std::string& path);

/// `table --json` on a text.
result check_table(const std::string& table, const arguments& problem);
/// `check --json` on a text.
result check_paper(const std::string& markdown);

/// Status 2, and a message that holds the text.
void expect_refusal(const result& done, const std::string& message);

/// y' = y - t^2 + 1 from y = 0.5 in steps of 0.2, with no method.
const arguments& textbook_problem();
/// The CSV of a run of `solve`, rounded.
std::string solved_table(const arguments& problem, const std::string& until, int decimals);

} // namespace odecheck::test
