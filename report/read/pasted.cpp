#include "read/pasted.hpp"

#include "read/number.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace odecheck {
namespace {

bool is_value_word(const cell& c) { return is_gap(c.text) || is_digit(c.text[0]) || is_number(c.text); }
std::size_t end_of(const cell& c) { return c.column + width(c.text); }

cell_row words_of(std::string_view line, std::size_t line_number) {
    cell_row words;
    std::size_t column = 1;
    const std::string spaced = replace_all(line, "\t", "  ");
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.push_back({std::string(word), line_number, column});
        column += width(word) + 1;
    }
    return words;
}

/// Joins the words that stand one space apart and belong together.
template <class Test>
cell_row joined(const cell_row& words, Test belong_together) {
    cell_row cells;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0 && words[i].column == end_of(words[i - 1]) + 1 && belong_together(cells.back(), words[i]))
            cells.back().text += " " + words[i].text;
        else cells.push_back(words[i]);
    }
    return cells;
}

/// The words of a name, a number and its power of ten, or a number and its footnote mark.
bool are_one_cell(const cell& left, const cell& right) {
    if (!is_value_word(left)) return !is_value_word(right);
    const auto is_times = [](std::string_view text) { return text == "×" || text == "x" || text == "·"; };
    if (is_times(right.text) || is_times(std::string_view(left.text).substr(left.text.rfind(' ') + 1))) return true;
    return !is_number(right.text) && !is_gap(right.text) && is_number(left.text + " " + right.text);
}

bool is_next_group(const cell& left, const cell& right) {
    return left.text.find_first_of(".,") == std::string::npos && is_digit(right.text[0]) &&
           is_number(left.text + " " + right.text);
}

bool is_mostly_values(const cell_row& row) {
    return row.size() > 1 && !is_remark(row[0].text) && 2 * std::ranges::count_if(row, is_value_word) > std::ssize(row);
}

/// How many rows have each number of cells.
std::map<std::size_t, std::size_t> widths_of(const std::vector<cell_row>& rows) {
    std::map<std::size_t, std::size_t> widths;
    for (const cell_row& row : rows)
        if (is_mostly_values(row)) ++widths[row.size()];
    return widths;
}

/// In aligned text, a row with blank cells is told from where its cells stand.
cell_row aligned(const sheet& source, const cell_row& row, const cell_row& full) {
    cell_row placed(full.size(), cell{"", row[0].line, 0});
    for (const cell& c : row) {
        const auto under =
            std::ranges::find_if(full, [&](const cell& f) { return f.column == c.column || end_of(f) == end_of(c); });
        const bool has_padding =
            std::ranges::adjacent_find(full, [](const cell& a, const cell& b) { return b.column > end_of(a) + 1; }) !=
                full.end() ||
            std::ranges::adjacent_find(row, [](const cell& a, const cell& b) { return b.column > end_of(a) + 1; }) !=
                row.end();
        if (under == full.end() || !has_padding)
            throw input_error(source.where(c),
                              fmt::format("this row has {} cells where others have {}; write - for each "
                                          "gap, or put tabs between the cells",
                                          row.size(), full.size()));
        placed[static_cast<std::size_t>(under - full.begin())] = c;
    }
    return placed;
}

/// A heading may have several words: wider gaps part them, or else the last column gets the words that are left.
cell_row headings(const cell_row& words, std::size_t columns) {
    if (words.size() == columns) return words;
    if (cell_row phrases = joined(words, [](const cell&, const cell&) { return true; }); phrases.size() == columns)
        return phrases;
    cell_row cells(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(std::min(columns, words.size())));
    for (std::size_t i = columns; i < words.size(); ++i) cells.back().text += " " + words[i].text;
    return cells;
}

} // namespace

void read_pasted(sheet& result, const std::vector<std::string_view>& lines) {
    sheet words = result;
    for (std::size_t i = 0; i < lines.size(); ++i)
        if (!is_markdown_rule(lines[i])) words.add(words_of(lines[i], i + 1));
    std::vector<cell_row> rows;
    std::vector<cell_row> grouped;
    grouped.reserve(words.rows.size());
    for (const cell_row& row : words.rows)
        grouped.push_back(joined(rows.emplace_back(joined(row, are_one_cell)), is_next_group));
    const auto first = static_cast<std::size_t>(std::ranges::find_if(rows, is_mostly_values) - rows.begin());
    if (first == rows.size()) return;
    const bool has_header = first > 0 && !is_remark(words.rows[first - 1][0].text);
    const cell_row header = !has_header ? cell_row{} : joined(words.rows[first - 1], [](const cell& a, const cell& b) {
        return lower(a.text) == "jumlah" || lower(a.text) == "total" || b.text.starts_with('(');
    });

    // "2010 123 456" is a year and one count, or a year and two.
    auto widths = widths_of(rows);
    if (const auto grouped_widths = widths_of(grouped); grouped_widths.size() == 1 && grouped_widths != widths) {
        if (widths.size() == 1 && widths.begin()->first == header.size())
            throw input_error(result.where(rows[first][0]),
                              "the spaces here could part cells or group digits; put tabs "
                              "or semicolons between the cells");
        rows = std::move(grouped);
        widths = grouped_widths;
    }
    const std::size_t columns = widths.rbegin()->first;
    const cell_row full = *std::ranges::find_if(
        rows, [&](const cell_row& row) { return is_mostly_values(row) && row.size() == columns; });
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (has_header && i + 1 == first) result.add(headings(header, columns));
        else if (is_mostly_values(rows[i]))
            result.add(rows[i].size() == columns ? rows[i] : aligned(result, rows[i], full));
        else if (is_value_word(rows[i][0]) && i > first) result.add(rows[i]);
        else result.add({{std::string(trim(lines[rows[i][0].line - 1])), rows[i][0].line, 1}});
    }
}

} // namespace odecheck
