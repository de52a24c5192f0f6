#include "read/workbook.hpp"

#include "read/number.hpp"
#include "support/text.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>
#include <zip.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <memory>

namespace odecheck {
namespace {

/// Some writers put a namespace prefix before each element's name.
bool is_named(pugi::xml_node element, std::string_view name) {
    const std::string_view full = element.name();
    return full.substr(full.find(':') + 1) == name;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node element) { return is_named(element, name); });
}

std::string rich_text(pugi::xml_node item) {
    std::string text = child(item, "t").child_value();
    for (const pugi::xml_node run : item.children())
        if (is_named(run, "r")) {
            const bool raised =
                std::string_view(child(child(run, "rPr"), "vertAlign").attribute("val").value()) == "superscript";
            text.append(raised ? "^" : "").append(child(run, "t").child_value());
        }
    return std::string(trim(text));
}

class workbook {
public:
    explicit workbook(const input_file& file) : name_(file.name) {
        zip_source_t* source = zip_source_buffer_create(file.bytes.data(), file.bytes.size(), 0, nullptr);
        archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!archive_) {
            zip_source_free(source);
            damaged();
        }
        zip_stat_t entry;
        zip_uint64_t room = limits::file_bytes;
        for (zip_uint64_t i = 0; zip_stat_index(archive_.get(), i, 0, &entry) == 0; ++i) {
            if (entry.size > room) too_large();
            room -= entry.size;
        }
        read_contents();
        const pugi::xml_document strings = part("xl/sharedStrings.xml");
        for (const pugi::xml_node item : strings.document_element().children()) strings_.push_back(rich_text(item));
        read_styles();
    }

    /// Names and the parts that hold them.
    std::vector<std::pair<std::string, std::string>> sheets;

    sheet read(std::size_t index) {
        sheet result;
        result.file = name_;
        result.format = fmt::format("xlsx, sheet {}", in_quotes(sheets[index].first));
        const pugi::xml_document document = part(sheets[index].second);
        std::size_t line = 0;
        for (const pugi::xml_node row : child(document.document_element(), "sheetData").children()) {
            line = row.attribute("r").as_ullong(line + 1);
            result.add(read_row(row, line));
        }
        return result;
    }

private:
    [[noreturn]] void damaged() const {
        throw input_error({name_}, "this is not a whole xlsx workbook; save it again as .xlsx or as CSV");
    }

    [[noreturn]] void too_large() const {
        throw input_error({name_},
                          "unpacked, the workbook is larger than the limit of 64 MB; keep only what is needed");
    }

    /// Empty if the workbook has no such part.
    pugi::xml_document part(const std::string& path) {
        pugi::xml_document document;
        zip_stat_t entry;
        if (zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &entry) != 0) return document;
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                     zip_fclose);
        std::string xml(entry.size + 1, '\0');
        if (!file || zip_fread(file.get(), xml.data(), xml.size()) != static_cast<zip_int64_t>(entry.size) ||
            !document.load_buffer(xml.data(), entry.size))
            damaged();
        return document;
    }

    void read_contents() {
        const pugi::xml_document contents = part("xl/workbook.xml");
        const pugi::xml_document links = part("xl/_rels/workbook.xml.rels");
        from_1904_ = child(contents.document_element(), "workbookPr").attribute("date1904").as_bool();
        for (const pugi::xml_node entry : child(contents.document_element(), "sheets").children()) {
            const auto id =
                entry.find_attribute([](pugi::xml_attribute a) { return std::string_view(a.name()).ends_with(":id"); });
            const std::string target =
                links.document_element().find_child_by_attribute("Id", id.value()).attribute("Target").value();
            sheets.emplace_back(entry.attribute("name").value(),
                                target.starts_with('/') ? target.substr(1) : "xl/" + target);
        }
        if (sheets.empty() || sheets.size() > 1000) damaged();
    }

    void read_styles() {
        const pugi::xml_document styles = part("xl/styles.xml");
        std::map<int, bool> shows_year{{14, true}, {15, true}, {17, true}, {22, true}};
        for (const pugi::xml_node format : child(styles.document_element(), "numFmts").children())
            shows_year[format.attribute("numFmtId").as_int()] =
                contains(lower(format.attribute("formatCode").value()), "yy");
        for (const pugi::xml_node style : child(styles.document_element(), "cellXfs").children())
            is_date_style_.push_back(shows_year[style.attribute("numFmtId").as_int()]);
    }

    [[nodiscard]] std::string date_text(double serial) const {
        using namespace std::chrono;
        const sys_days epoch = from_1904_ ? sys_days(1904y / January / 1) : sys_days(1899y / December / 30);
        const year_month_day date(epoch +
                                  days(static_cast<int>(serial) + (!from_1904_ && serial > 0 && serial < 60 ? 1 : 0)));
        return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                           static_cast<unsigned>(date.day()));
    }

    void fill(cell& result, pugi::xml_node element) const {
        const std::string_view type = element.attribute("t").as_string("n");
        const pugi::xml_text value = child(element, "v").text();
        const std::size_t style = element.attribute("s").as_uint();
        if (type == "inlineStr") result.text = rich_text(child(element, "is"));
        else if (*value.get() == '\0')
            result.text = child(element, "f").empty() ? "" : "a formula with no stored value";
        else if (type == "s" && value.as_uint() >= strings_.size()) damaged();
        else if (type == "s") result.text = strings_[value.as_uint()];
        else if (type != "n") result.text = trim(value.get());
        else if (style < is_date_style_.size() && is_date_style_[style] && std::abs(value.as_double()) < 3e6)
            result.text = date_text(value.as_double());
        else result = {fmt::format("{}", value.as_double()), result.line, result.column, true};
    }

    cell_row read_row(pugi::xml_node row, std::size_t line) {
        cell_row cells;
        std::size_t column = 0;
        for (const pugi::xml_node element : row.children()) {
            const std::string_view reference = element.attribute("r").value();
            column = reference.empty() ? column + 1 : 0;
            for (const char c : reference.substr(0, 3))
                if (c >= 'A' && c <= 'Z') column = column * 26 + static_cast<std::size_t>(c - 'A' + 1);
            cell filled{"", line, column};
            fill(filled, element);
            if (filled.text.empty()) continue;
            if (column <= cells.size()) damaged();
            // Shared strings and blank cells take room that the unpacked size does not show.
            unpacked_ += filled.text.size() + 4 * (column - cells.size());
            if (unpacked_ > limits::file_bytes) too_large();
            while (cells.size() + 1 < column) cells.push_back({"", line, cells.size() + 1});
            cells.push_back(std::move(filled));
        }
        return cells;
    }

    std::string name_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
    std::vector<std::string> strings_;
    std::vector<bool> is_date_style_;
    bool from_1904_ = false;
    std::size_t unpacked_ = 0;
};

bool has_numbers(const sheet& candidate) {
    return std::ranges::count_if(candidate.rows, [](const cell_row& row) {
               return row.size() > 1 && std::ranges::any_of(row, [](const cell& c) { return is_number(c.text); });
           }) > 1;
}

} // namespace

sheet read_workbook(const input_file& file, const std::optional<std::string>& sheet_name) {
    workbook book(file);
    std::vector<std::string> names;
    names.reserve(book.sheets.size());
    for (const auto& [name, path] : book.sheets) names.push_back(in_quotes(name));
    if (sheet_name) {
        for (const bool by_number : {false, true})
            for (std::size_t i = 0; i < names.size(); ++i)
                if (lower(*sheet_name) == (by_number ? std::to_string(i + 1) : lower(book.sheets[i].first)))
                    return book.read(i);
        throw input_error({file.name}, fmt::format("there is no sheet {}; the sheets are {}", in_quotes(*sheet_name),
                                                   listed(names, 20)));
    }
    std::optional<sheet> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
        sheet candidate = book.read(i);
        if (names.size() > 1 && !has_numbers(candidate)) continue;
        if (found)
            throw input_error({file.name}, fmt::format("several sheets hold numbers; choose among {} with --sheet",
                                                       listed(names, 20)));
        found = std::move(candidate);
    }
    if (!found)
        throw input_error({file.name},
                          fmt::format("none of the sheets {} holds a table of numbers", listed(names, 20)));
    return std::move(*found);
}

} // namespace odecheck
