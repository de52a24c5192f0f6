#include "read/single_table.hpp"

#include "expression/evaluate.hpp"
#include "expression/parse.hpp"
#include "read/printed_table.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace odecheck {
namespace {

/// The series that a heading names: y, Y, y(t), y_n, y.predicted, or k1 where there is one variable.
std::optional<std::string> series_named(const std::string& heading, const std::vector<std::string>& variables) {
    std::string name = replace_all(replace_all(heading, "*", ""), "$", "");
    for (const std::string_view index : {"(t)", "(x)", "_n", "_i"})
        if (name.ends_with(index)) name.erase(name.size() - index.size());
    for (const bool any_case : {false, true})
        for (const std::string& variable : variables)
            for (const std::string field :
                 {"", ".predicted", ".slope", ".predicted_slope", ".gap", ".k1", ".k2", ".k3", ".k4"}) {
                const bool is_short = variables.size() == 1 && "." + lower(name) == field;
                if (any_case ? lower(name) == lower(variable + field) || is_short : name == variable + field)
                    return variable + field;
            }
    return std::nullopt;
}

std::size_t find_time_column(const data_table& table, const std::vector<std::string>& variables) {
    const auto is_time = [&](const cell& heading) {
        return is_time_heading(heading.text) && !series_named(heading.text, variables);
    };
    const auto headed = static_cast<std::size_t>(std::ranges::find_if(table.header, is_time) - table.header.begin());
    const bool is_numbered = table.header.size() > 2 && counts_rows(table, 0);
    if (headed < table.header.size() && (series_named(table.header[0].text, variables) || (is_numbered && headed == 1)))
        return headed;
    return is_numbered && table.header[1].text.empty() && table.header.size() == variables.size() + 2 ? 1 : 0;
}

/// 1.105 and 1,105 differ a thousandfold, so the initial value tells which is meant.
std::optional<spelling> spelling_near(const data_table& table, std::size_t column, const source& initial) {
    double start = 0;
    try {
        start = std::abs(expression::constant_value(initial));
    } catch (const input_error&) {
        return std::nullopt; // it names a parameter; any real fault in it is reported when the run is set up
    }
    for (const cell_row& row : table.rows) {
        const auto point = read_number(row[column].text, spelling::point);
        const auto comma = read_number(row[column].text, spelling::comma);
        if (!point || !comma || point->value == comma->value) continue;
        const auto distance = [&](double value) {
            return std::abs(std::log(std::abs(value) / (start == 0 ? 1 : start)));
        };
        return distance(point->value) < distance(comma->value) ? spelling::point : spelling::comma;
    }
    return std::nullopt;
}

std::vector<column_plan> plan_columns(const data_table& table, std::size_t time,
                                      const std::vector<std::string>& variables, const table_options& options) {
    std::vector<column_plan> plans(table.header.size());
    const auto bind = [&](std::size_t c, source definition) {
        plans[c].body.role = role::computed;
        plans[c].body.definition = std::move(definition);
    };
    std::vector<std::size_t> others;
    std::vector<std::string> headings;
    for (std::size_t c = 0; c < plans.size(); ++c) {
        const auto name = series_named(table.header[c].text, variables);
        if (c == time || (c == 0 && !name)) continue; // that one numbers the rows
        others.push_back(c);
        headings.push_back(table.header[c].text);
        if (name) bind(c, {*name, table.where(table.header[c])});
    }
    for (const auto& [heading, definition] : options.columns) {
        const auto found = std::ranges::find(headings, lower(heading), lower);
        if (found == headings.end())
            throw input_error(definition.where, fmt::format("no column is headed {}{}", in_quotes(heading),
                                                            suggestion(heading, headings)));
        bind(others[static_cast<std::size_t>(found - headings.begin())], definition);
    }
    const bool none_bound =
        std::ranges::none_of(plans, [](const column_plan& p) { return p.body.role == role::computed; });
    if (none_bound && (headings.size() != variables.size() || (variables.size() > 1 && !headings[0].empty())))
        throw input_error(
            table.where(table.header.back()),
            fmt::format("no column is headed {0}; say which holds it with --column \"HEADING={0}\"", variables[0]));
    for (std::size_t i = 0; i < others.size(); ++i) {
        const std::size_t c = others[i];
        if (none_bound) bind(c, {variables[i], {table.file}});
        const bool has_numbers =
            std::ranges::any_of(table.rows, [&](const cell_row& row) { return is_number(row[c].text); });
        if (plans[c].body.role == role::computed || !has_numbers) continue;
        plans[c].body.role = role::unchecked;
        plans[c].body.definition.text =
            fmt::format("to check it, add --column \"{}=EXPRESSION\"", table.header[c].text);
    }
    return plans;
}

} // namespace

document read_single_table(const data_table& table, run_statement run, const table_options& options) {
    std::vector<std::string> variables;
    variables.reserve(run.equations.size());
    for (const source& equation : run.equations) variables.push_back(expression::parse_ode(equation).left.text);
    const std::size_t time = find_time_column(table, variables);
    const std::vector<column_plan> plans = plan_columns(table, time, variables, options);

    spelling_choice style{.stated = options.numbers, .likely = std::nullopt, .option = "--numbers {}"};
    std::vector<std::string> columns{"time from " + table.column_name(time)};
    for (std::size_t c = 0; c < plans.size(); ++c) {
        const printed_series& column = plans[c].body;
        if (c != time)
            columns.push_back(column.role == role::computed ? column.definition.text + " from " + table.column_name(c)
                                                            : table.column_name(c) + " not checked");
        for (const auto& [variable, value] : run.initial)
            if (!style.likely && column.definition.text == variable) style.likely = spelling_near(table, c, value);
    }
    if (!style.likely && table.comma_separated) style.likely = spelling::point;

    document paper;
    paper.id = "table";
    paper.title = table.file;
    paper.accounts.push_back(fmt::format("{} ({}): {}; {}{}", table.file, table.format,
                                         counted(table.rows.size(), "row"), join(columns, ", "),
                                         table.account_of_skipped()));
    paper.add(document::kind::run, paper.runs, std::move(run));
    passage shape;
    shape.label = "Table";
    shape.where = {table.file};
    shape.key = time;
    add_table(paper, std::move(shape), table, plans, style, time);
    return paper;
}

} // namespace odecheck
