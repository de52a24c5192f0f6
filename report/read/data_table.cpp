#include "read/data_table.hpp"

#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ranges>

namespace odecheck {
namespace {

bool is_data(const cell_row& row) { return !is_remark(row[0].text) && std::ranges::count_if(row, is_value) >= 2; }

std::size_t filled(const cell_row& row) {
    return static_cast<std::size_t>(std::ranges::count_if(row, [](const cell& c) { return !c.text.empty(); }));
}

/// Statistics offices number their columns under the header: (1) (2) (3).
bool numbers_columns(const cell_row& row) {
    return std::ranges::all_of(
        row, [](const cell& c) { return c.text.size() < 5 && c.text.starts_with('(') && c.text.ends_with(')'); });
}

bool same_texts(const cell_row& a, const cell_row& b) { return std::ranges::equal(a, b, {}, &cell::text, &cell::text); }

void transpose(data_table& table) {
    std::vector<cell_row> columns(table.header.size());
    for (cell_row& row : table.rows)
        for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(std::move(row[i]));
    table.header = std::move(columns.front());
    table.rows.assign(std::make_move_iterator(columns.begin() + 1), std::make_move_iterator(columns.end()));
}

/// Gives every row one width, and drops the columns that hold nothing at all.
void square_off(data_table& table) {
    std::size_t columns = table.header.size();
    // Years across have their header among the rows, so only a header that is there can be too short.
    for (const cell_row& row : table.rows) {
        if (!table.header.empty() && row.size() > table.header.size())
            throw input_error(table.where(row[table.header.size()]),
                              fmt::format("this row has {} cells, and the header {}; add a heading, or put a number "
                                          "with commas in quotes",
                                          row.size(), table.header.size()));
        columns = std::max(columns, row.size());
    }
    if (columns * table.rows.size() > limits::file_bytes / 2)
        throw input_error({table.file}, "the table has too many cells; keep only the columns that are needed");
    table.header.resize(columns);
    for (cell_row& row : table.rows) row.resize(columns, cell{"", row[0].line, 0});
    std::size_t blank = 0;
    while (table.header[blank].text.empty() &&
           std::ranges::all_of(table.rows, [&](const cell_row& r) { return r[blank].text.empty(); }))
        ++blank;
    const auto drop = [&](cell_row& row) { row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(blank)); };
    drop(table.header);
    std::ranges::for_each(table.rows, drop);
}

/// What the table's other cells show, if they all agree.
std::optional<spelling> spelling_of_table(const data_table& table) {
    std::optional<spelling> shown;
    for (const cell_row& row : table.rows)
        for (const cell& c : row) {
            const bool point = read_number(c.text, spelling::point).has_value();
            if (c.stored_as_number || c.text.ends_with('.') ||
                point == read_number(c.text, spelling::comma).has_value())
                continue;
            if (shown && (shown == spelling::point) != point) return std::nullopt;
            shown = point ? spelling::point : spelling::comma;
        }
    return shown;
}

[[noreturn]] void not_a_number(const data_table& table, const cell& c) {
    throw input_error(table.where(c),
                      fmt::format("{} is not a number; correct it, or write - for a gap", in_quotes(c.text)));
}

spelling choose_spelling(const data_table& table, const std::vector<const cell*>& cells,
                         const spelling_choice& choice) {
    if (choice.stated) return *choice.stated;
    const auto [shown, doubtful] = weigh_spelling(table, cells);
    if (shown || doubtful == nullptr) return shown.value_or(spelling::point);
    if (const auto elsewhere = spelling_of_table(table)) return *elsewhere;
    if (choice.likely) return *choice.likely;
    const auto read_as = [&](spelling style) {
        return read_number(doubtful->text, style).value_or(printed_number{}).value;
    };
    const auto option = [&](spelling style) { return replace_all(choice.option, "{}", name_of(style)); };
    throw input_error(table.where(*doubtful),
                      fmt::format("{} could be {} or {}; say which with {} or {}", in_quotes(doubtful->text),
                                  read_as(spelling::point), read_as(spelling::comma), option(spelling::point),
                                  option(spelling::comma)));
}

} // namespace

std::string data_table::column_name(std::size_t column) const {
    return header[column].text.empty() ? fmt::format("column {}", column + 1) : in_quotes(header[column].text);
}

std::vector<const cell*> data_table::column(std::size_t column) const {
    std::vector<const cell*> cells;
    cells.reserve(rows.size());
    for (const cell_row& row : rows) cells.push_back(&row[column]);
    return cells;
}

std::string data_table::account_of_skipped() const {
    std::vector<std::string> lines;
    lines.reserve(skipped.size());
    for (const std::size_t line : skipped) lines.push_back(std::to_string(line));
    return lines.empty() ? "" : fmt::format("; skipped line{} {}", lines.size() > 1 ? "s" : "", listed(lines));
}

data_table find_table(sheet source) {
    auto& rows = source.rows;
    auto first = std::ranges::find_if(rows, is_data);
    if (first == rows.end())
        throw input_error({source.file},
                          "no table was found; it needs rows with a time and a value, such as \"2010,12345678\"");
    // The table is the rows that have a number in the column of the first one's first number.
    const auto key = static_cast<std::size_t>(std::ranges::find_if(*first, is_value) - first->begin());
    const bool has_text_key = key > 0 && !(*first)[0].text.empty();
    const auto belongs = [&](const cell_row& row) {
        return !is_remark(row[0].text) && ((key < row.size() && is_value(row[key])) || is_data(row) ||
                                           (!has_text_key && key + 1 < row.size() && is_digit(row[key].text[0])));
    };
    while (first != rows.begin() && first[-1].size() > key && is_value(first[-1][key]) &&
           !is_remark(first[-1][0].text) && (key == 0 || first[-1][0].text == (*first)[0].text))
        --first;
    // A row between the header and the first whole row is data with a bad cell, to be refused and not skipped.
    if (first - rows.begin() >= 2 && first[-1].size() == first->size() && first[-2].size() == first->size() &&
        !is_remark(first[-1][0].text) && std::ranges::any_of(first[-1], is_value) &&
        std::ranges::none_of(first[-2], is_value))
        --first;
    const auto last = std::ranges::find_if(std::views::reverse(rows), belongs).base();
    auto header = std::find_if_not(std::make_reverse_iterator(first), rows.rend(), numbers_columns);
    const bool runs_across = is_time_heading((*first)[0].text) && key == 1;
    // Above a row of years, a shorter row is a heading that spans them.
    const auto is_year = [](const cell& c) {
        return is_number(c.text) && std::min(c.text.find_first_not_of("0123456789"), c.text.size()) == 4;
    };
    const bool is_spanned = header != rows.rend() && header->size() < first->size() && key > 0 &&
                            std::all_of(first->begin() + static_cast<std::ptrdiff_t>(key), first->end(), is_year);
    const bool has_header = !runs_across && !is_spanned && header != rows.rend() &&
                            filled(*header) > (header->size() == 2 && (*header)[0].text.empty() ? 0 : 1) &&
                            !is_remark((*header)[0].text) && std::ranges::none_of(*header, is_value);

    data_table table{source.file, source.format, source.comma_separated, has_header ? *header : cell_row{}, {}, {}};
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        const bool is_aside = (row->size() == 1 && !belongs(*row) && key == 0) || is_remark((*row)[0].text);
        if (row >= first && row < last && !is_aside && !same_texts(*row, table.header))
            table.rows.push_back(std::move(*row));
        else if (!has_header || &*row != &*header) table.skipped.push_back((*row)[0].line);
    }
    if (table.rows.size() > limits::rows)
        throw input_error({table.file}, "the table has more than the limit of 1,000,000 rows");
    square_off(table);
    if (runs_across) transpose(table);
    return table;
}

bool is_time_heading(std::string_view heading) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"year", "years", "tahun", "thn", "date", "tanggal", "time", "t",  "x",  "waktu", "period", "periode",
         "yr",   "day",   "hari",  "tn",  "ti",   "xn",      "xi",   "tₙ", "tᵢ", "xₙ",    "xᵢ"});
    const std::string text = lower(replace_all(heading, "*", ""));
    const std::string_view word = std::string_view(text).substr(0, text.find_first_of(" (/[_"));
    return std::ranges::find(words, word) != words.end();
}

bool is_step_heading(std::string_view heading) {
    static constexpr auto words =
        std::to_array<std::string_view>({"n", "i", "j", "k", "no", "step", "iter", "iteration", "iterasi", "langkah"});
    return std::ranges::find(words, slug(heading)) != words.end();
}

std::optional<int> year_of_date(std::string_view text) {
    static constexpr std::string_view months =
        "jan feb mar apr may mei jun jul aug agu sep oct okt nov dec des mid end";
    if (text.size() > 30 || text.find_first_of("-/. ") == std::string_view::npos || is_number(text))
        return std::nullopt;
    std::optional<int> year;
    std::size_t others = 0;
    const std::string lowered = lower(text);
    const std::string parts =
        slug(lowered.size() > 10 && lowered[10] == 't' && is_digit(lowered[9]) ? lowered.substr(0, 10) : lowered);
    for (const std::string_view part : split(parts, '-')) {
        const bool digits = !part.empty() && std::ranges::all_of(part, is_digit);
        if (digits && part.size() == 4 && !year) year = std::stoi(std::string(part));
        else if (digits ? part.size() <= 2
                        : part.size() >= 3 && is_letter(part[2]) && contains(months, part.substr(0, 3)))
            ++others;
        else return std::nullopt;
    }
    return others > 0 ? year : std::nullopt;
}

bool is_value(const cell& c) { return is_number(c.text) || year_of_date(c.text); }

bool counts_rows(const data_table& table, std::size_t column) {
    const double start = table.rows[0][column].text.starts_with('0') ? 0 : 1;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const auto number = read_number(table.rows[i][column].text, spelling::point);
        if (!number || number->value != start + static_cast<double>(i)) return false;
    }
    return true;
}

spelling_evidence weigh_spelling(const data_table& table, const std::vector<const cell*>& cells) {
    spelling_evidence evidence;
    const cell* witness = nullptr;
    for (const cell* c : cells) {
        if (c->stored_as_number || is_gap(c->text)) continue;
        const auto point = read_number(c->text, spelling::point);
        const auto comma = read_number(c->text, spelling::comma);
        if (!point && !comma) not_a_number(table, *c);
        if (point && comma) {
            if (point->value != comma->value && evidence.doubtful == nullptr) evidence.doubtful = c;
            continue;
        }
        const spelling shown = point ? spelling::point : spelling::comma;
        if (witness != nullptr && evidence.shown != shown)
            throw input_error(table.where(*c),
                              fmt::format("{} and {} on line {} have different decimal marks; spell the "
                                          "column one way",
                                          in_quotes(c->text), in_quotes(witness->text), witness->line));
        evidence.shown = shown;
        witness = c;
    }
    return evidence;
}

std::vector<std::optional<printed_number>> read_numbers(const data_table& table, const std::vector<const cell*>& cells,
                                                        const spelling_choice& choice) {
    const spelling style = choose_spelling(table, cells, choice);
    std::vector<std::optional<printed_number>> numbers(cells.size());
    std::vector<printed_number*> present;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const cell& c = *cells[i];
        if (is_gap(c.text)) continue;
        auto& number = numbers[i] =
            read_number(c.text, c.stored_as_number ? spelling::point : style, choice.stated.has_value());
        if (!number && is_number(c.text))
            throw input_error(table.where(c),
                              fmt::format("{} is not spelt like {}; correct it, or change {}", in_quotes(c.text),
                                          name_of(style), replace_all(choice.option, "{}", name_of(style))));
        if (!number) not_a_number(table, c);
        present.push_back(&*number);
    }
    share_precision(present);
    return numbers;
}

} // namespace odecheck
