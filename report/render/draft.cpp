#include "render/draft.hpp"

#include "expression/parse.hpp"
#include "render/template.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace odecheck {
namespace {

std::string toml_string(std::string_view text) {
    return '"' + replace_all(replace_all(printable(text), "\\", "\\\\"), "\"", "\\\"") + '"';
}

std::string toml_key(const std::string& key) {
    const bool is_bare =
        !key.empty() && std::ranges::all_of(key, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    return is_bare ? key : toml_string(key);
}

std::string inline_table(const std::vector<named_source>& values) {
    std::vector<std::string> parts;
    parts.reserve(values.size());
    for (const auto& [name, value] : values) parts.push_back(toml_key(name) + " = " + toml_string(value.text));
    return "{ " + join(parts, ", ") + " }";
}

std::string run_keys(const run_statement& run) {
    std::vector<std::string> equations;
    equations.reserve(run.equations.size());
    for (const source& equation : run.equations) equations.push_back(toml_string(equation.text));
    std::string text = "ode = " + (equations.size() == 1 ? equations[0] : "[" + join(equations, ", ") + "]");
    if (!run.parameters.empty()) text += "\nlet = " + inline_table(run.parameters);
    text += fmt::format("\ninit = {}\nt0 = {}\nstep = {}\nmethod = {}", inline_table(run.initial),
                        toml_string(run.t0.text), toml_string(run.step.text), toml_string(run.method.text));
    if (run.starter) text += "\nstarter = " + toml_string(run.starter->text);
    if (run.mode) text += "\nmode = " + toml_string(*run.mode == solver::mode::pec ? "pec" : "pece");
    if (run.corrections) text += fmt::format("\ncorrections = {}", *run.corrections);
    return text;
}

/// By its heading where that names it alone, and else by its place.
std::string column_key(const passage& table, std::size_t column) {
    const std::string& heading = table.headings[column];
    const bool is_plain = !heading.empty() && printable(heading) == heading &&
                          std::ranges::count(table.headings, heading) == 1 && !heading.starts_with('#');
    return is_plain ? heading : fmt::format("#{}", column + 1);
}

std::string table_keys(const document& paper, const passage& table) {
    std::string text = "time = " + toml_string(column_key(table, table.key));
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const printed_series& column = paper.series[table.columns[c]];
        if (c == table.key) continue;
        text += fmt::format("\n{} = {}", toml_key(column_key(table, c)),
                            column.role == role::computed ? toml_string(column.definition.text)
                            : column.role == role::label  ? R"("label")"
                                                          : R"({ unchecked = "its expression is not given yet" })");
    }
    return text;
}

std::string table_rows(const document& paper, const passage& table) {
    const auto line = [](std::vector<std::string> cells) {
        for (std::string& text : cells) text = replace_all(printable(text), "|", "\\|");
        return "| " + join(cells, " | ") + " |\n";
    };
    std::vector<std::string> headings = table.headings;
    // A column headed like a key of the block would take that key for itself.
    std::ranges::replace(headings, std::string("time"), std::string("Time"));
    std::string text = line(headings) + line(std::vector<std::string>(headings.size(), "---"));
    for (const auto& slots : table.rows) {
        std::vector<std::string> cells;
        cells.reserve(slots.size());
        for (const passage::slot& slot : slots)
            cells.push_back(slot.number ? paper.numbers[*slot.number].printed.text : slot.text);
        text += line(cells);
    }
    return text;
}

} // namespace

std::string draft_reproduction(const document& table, const std::string& title) {
    const passage& shape = table.passages.front();
    const run_statement& run = table.runs.front();
    const bool has_comma = std::ranges::any_of(
        table.numbers, [](const printed_entry& entry) { return entry.printed.style.decimal == ','; });
    return fill_template("draft.md", {{"title", printable(title)},
                                      {"numbers", toml_string(name_of(has_comma ? spelling::comma : spelling::point))},
                                      {"run", run_keys(run)},
                                      {"columns", table_keys(table, shape)},
                                      {"rows", table_rows(table, shape)},
                                      {"variable", expression::parse_ode(run.equations.front()).left.text}});
}

} // namespace odecheck
