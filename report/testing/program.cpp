#include "testing/program.hpp"

#include "cli/cli.hpp"
#include "support/text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace odecheck::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

json part_of(const result& done, const std::string& pointer) {
    if (done.out.empty()) throw std::runtime_error("there is no output, only: " + done.err);
    return json::parse(done.out).at(json::json_pointer(pointer));
}

std::string as_text(const json& value) { return value.is_string() ? value.get<std::string>() : value.dump(); }

struct scratch_folder {
    fs::path path = fs::temp_directory_path() / fmt::format("odecheck-test-{}", getpid());

    ~scratch_folder() {
        std::error_code ignored;
        remove_all(path, ignored);
    }
};

} // namespace

arguments operator+(arguments first, const arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

double result::number(const std::string& pointer) const {
    const json value = part_of(*this, pointer);
    return value.is_null() ? NAN : value.get<double>();
}

std::string result::text(const std::string& pointer) const { return as_text(part_of(*this, pointer)); }

std::vector<std::string> result::each(const std::string& list, const std::string& field) const {
    std::vector<std::string> values;
    for (const json& item : part_of(*this, list)) values.push_back(as_text(item.at(field)));
    return values;
}

std::size_t result::count(const std::string& verdict) const {
    return static_cast<std::size_t>(std::ranges::count(each("/papers/0/numbers", "verdict"), verdict));
}

std::vector<std::string> result::slip_kinds() const {
    std::vector<std::string> kinds;
    for (const json& finding : part_of(*this, "/papers/0/findings"))
        for (const json& slip : finding.at("slips")) kinds.push_back(slip.at("kind"));
    return kinds;
}

std::string result::model(const std::string& name) const {
    const std::vector<std::string> names = each("/models", "name");
    return fmt::format("/models/{}", std::ranges::find(names, name) - names.begin());
}

result run(const arguments& words, bool has_colour) {
    std::ostringstream out;
    std::ostringstream err;
    const int status = run_program(words, {.out = out, .err = err, .has_colour = has_colour, .columns = 1000});
    return {status, out.str(), err.str()};
}

std::string scratch(const std::string& name) {
    static const scratch_folder folder;
    const fs::path path = folder.path / testing::UnitTest::GetInstance()->current_test_info()->name() / name;
    create_directories(path.parent_path());
    return path.string();
}

std::string file_with(const std::string& content, const std::string& name) {
    std::ofstream(scratch(name), std::ios::binary) << content;
    return scratch(name);
}

std::string content_of(const std::string& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

std::string in_repository(const std::string& path) { return ODECHECK_ROOT "/" + path; }

result check_table(const std::string& table, const arguments& problem) {
    return run(arguments{"table", file_with(table), "--json"} + problem);
}

result check_paper(const std::string& markdown) { return run({"check", file_with(markdown, "paper.md"), "--json"}); }

void expect_refusal(const result& done, const std::string& message) {
    EXPECT_EQ(done.status, 2) << message;
    EXPECT_THAT(done.err, testing::HasSubstr(message));
}

const arguments& textbook_problem() {
    static const arguments problem{"--ode", "y' = y - t^2 + 1", "--init", "y=0.5", "--step", "0.2"};
    return problem;
}

std::string solved_table(const arguments& problem, const std::string& until, int decimals) {
    const result solved = run(arguments{"solve", "--until", until} + problem);
    EXPECT_EQ(solved.err, "");
    std::string table;
    for (const std::string_view line : split(trim(solved.out), '\n')) {
        const auto cells = split(line, ',');
        const bool is_header = table.empty();
        table += cells[0];
        for (std::size_t c = 1; c < cells.size(); ++c)
            table += is_header ? fmt::format(",{}", cells[c])
                               : fmt::format(",{:.{}f}", std::stod(std::string(cells[c])), decimals);
        table += '\n';
    }
    return table;
}

} // namespace odecheck::test
