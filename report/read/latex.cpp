#include "read/latex.hpp"

#include "support/text.hpp"

#include <algorithm>
#include <charconv>

namespace odecheck {
namespace {

class latex_reader {
public:
    latex_reader(sheet& result, std::string_view text) : result_(result), rest_(text) {}

    void read() {
        const std::size_t begin = rest_.find("\\begin{tabular");
        if (begin != std::string_view::npos) {
            skip(begin + std::string_view("\\begin").size());
            if (group('{', '}') != "tabular") group('{', '}'); // tabular* and tabularx have a width
            group('[', ']');
            group('{', '}');
        }
        while (!rest_.empty() && !rest_.starts_with("\\end{")) {
            const char c = rest_.front();
            if (c == '%') skip(rest_.find('\n'));
            else if (c == '\\') command();
            else {
                if (c == '&') end_cell();
                else if (!contains("${}", {&c, 1})) put(c == '\n' || c == '~' ? " " : std::string_view(&c, 1));
                skip(1);
            }
        }
        end_row();
    }

private:
    void skip(std::size_t count) {
        const std::string_view passed = rest_.substr(0, count);
        line_ += static_cast<std::size_t>(std::ranges::count(passed, '\n'));
        rest_.remove_prefix(passed.size());
    }

    /// Takes a bracketed group if one comes next, and returns what is in it.
    std::string_view group(char open, char close) {
        if (!rest_.starts_with(open)) return {};
        std::size_t end = 1;
        for (int depth = 1; end < rest_.size(); ++end) {
            depth += rest_[end] == open ? 1 : rest_[end] == close ? -1 : 0;
            if (depth == 0) break;
        }
        const std::string_view inside = rest_.substr(1, end - 1);
        skip(end + 1);
        return inside;
    }

    void put(std::string_view text) {
        if (text_.empty() && trim(text).empty()) return;
        if (text_.empty()) cell_line_ = line_;
        text_ += text;
    }

    void command() {
        skip(1);
        const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_letter) - rest_.begin());
        const std::string_view name = rest_.substr(0, std::max<std::size_t>(letters, 1));
        skip(name.size());
        if (name == "\\" || name == "tabularnewline") {
            group('[', ']');
            end_row();
        } else if (name == "multicolumn") {
            const std::string_view count = group('{', '}').substr(0, 2);
            std::from_chars(count.data(), count.data() + count.size(), span_);
            group('{', '}');
        } else if (name == "cline" || name == "cmidrule" || name == "rowcolor" || name == "phantom") {
            group('(', ')');
            group('{', '}');
        } else if (name == "footnote" || name == "tnote" || name == "textsuperscript") {
            group('{', '}');
            put("*");
        } else if (name == "times" || name == "cdot") put("×");
        else if (name == "dots" || name == "ldots" || name == "cdots") put("...");
        else if (letters == 0) put(contains(",;: ", name) ? " " : name);
    }

    void end_cell() {
        row_.push_back({std::string(trim(text_)), text_.empty() ? line_ : cell_line_});
        for (; span_ > 1; --span_) row_.push_back({"", line_});
        text_.clear();
    }

    void end_row() {
        end_cell();
        result_.add(std::move(row_));
        row_.clear();
    }

    sheet& result_;
    std::string_view rest_;
    std::size_t line_ = 1;
    std::size_t cell_line_ = 1;
    int span_ = 1;
    std::string text_;
    cell_row row_;
};

} // namespace

void read_latex(sheet& result, std::string_view text) { latex_reader(result, text).read(); }

} // namespace odecheck
