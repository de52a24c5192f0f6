// Files as people have them give what a clean file gives.

#include "testing/program.hpp"

#include "support/text.hpp"

#include <zip.h>

namespace odecheck::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string clean = "Year,Population\n2010,10632166\n2011,11005518\n2012,11248947\n";

result read_series(const std::string& content, const arguments& options = {}) {
    return run(arguments{"project", file_with(content), "--to", "2020", "--json"} + options);
}

void expect_as_clean(const std::string& content, const arguments& options = {}) {
    SCOPED_TRACE(printable(content));
    const result done = read_series(content, options);
    ASSERT_EQ(done.err, "");
    EXPECT_THAT(done.each("/data", "t"), ElementsAre("2010.0", "2011.0", "2012.0"));
    EXPECT_THAT(done.each("/data", "value"), ElementsAre("10632166.0", "11005518.0", "11248947.0"));
}

std::string utf16(const std::string& ascii, bool big_endian) {
    std::string bytes;
    for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

/// Sheets named A, B and so on, each from its rows as XML.
std::string workbook(const std::vector<std::string>& sheets) {
    std::vector<std::pair<std::string, std::string>> parts{
        {"xl/sharedStrings.xml", "<sst><si><t>Tahun</t></si><si><r><t>Jum</t></r><r><t>lah</t></r></si></sst>"},
        {"xl/styles.xml", R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)"}};
    std::string list;
    std::string links;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        const std::string name(1, static_cast<char>('A' + i));
        list += replace_all(R"(<sheet name="@" r:id="@"/>)", "@", name);
        links += replace_all(R"(<Relationship Id="@" Target="worksheets/@.xml"/>)", "@", name);
        parts.emplace_back("xl/worksheets/" + name + ".xml",
                           "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>");
    }
    parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    zip_t* archive = zip_open(scratch("book.xlsx").c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [name, xml] : parts)
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
    zip_close(archive);
    return content_of(scratch("book.xlsx"));
}

std::string sheet_rows(const std::vector<std::string>& years, const std::string& style = "0") {
    std::string xml = R"(<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c></row>)";
    const std::vector<std::string> counts{"10632166", "1.1005518E7", "11248947"};
    for (std::size_t i = 0; i < counts.size(); ++i)
        xml += replace_all(R"(<row r="@"><c r="A@" s=")" + style + "\"><v>" + years[i] + R"(</v></c><c r="B@"><v>)" +
                               counts[i] + "</v></c></row>",
                           "@", std::to_string(i + 2));
    return xml;
}

TEST(Files, AnySeparator) {
    for (const char* separator : {",", "\t", ";", " | ", " ", "    "})
        expect_as_clean(replace_all(clean, ",", separator));
    expect_as_clean("sep=;\n" + replace_all(clean, ",", ";"));
}

TEST(Files, Markdown) {
    expect_as_clean(
        "| Year | Population |\n|:--|--:|\n| 2010 | 10,632,166 |\n| 2011 | **11,005,518** |\n| 2012 | 11,248,947 |\n");
}

TEST(Files, Latex) {
    expect_as_clean(R"(\begin{table}\caption{Counts, 2010--2012}
\begin{tabular}{l|r} \toprule
\textbf{Year} & Population \\ \midrule
2010 & $10\,632\,166$ \\ % from the census
2011 & 11{,}005{,}518 \\ \hline
2012 & 11248947
\end{tabular}\end{table})");
}

TEST(Files, TextPastedFromAPdf) {
    expect_as_clean("Tabel 1. Jumlah penduduk 2010-2012\nNo Tahun Jumlah Penduduk\n1 2010 10.632.166\n2 2011 "
                    "11.005.518\n3 2012 11.248.947\nSumber: BPS 2020\n");
    expect_as_clean("Year Population\n2010 10 632 166\n2011 11 005 518\n2012 11 248 947\n");
}

TEST(Files, WorkbooksWithAChoiceOfSheet) {
    const std::string right = sheet_rows({"2010", "2011", "2012"});
    expect_as_clean(workbook({"", right}));
    expect_as_clean(workbook({sheet_rows({"40359", "40724", "41090"}, "1")}));
    const std::string two = workbook({sheet_rows({"1990", "1991", "1992"}), right});
    expect_as_clean(two, {"--sheet", "B"});
    expect_as_clean(two, {"--sheet", "2"});
    expect_refusal(read_series(two), "sheet");
    expect_refusal(read_series(two.substr(0, 200)), "table.csv");
}

TEST(Files, AnyEncodingAndLineEnd) {
    for (const char* end : {"\r\n", "\r", "\n\n", "\n,\n"}) expect_as_clean(replace_all(clean, "\n", end));
    expect_as_clean("\xEF\xBB\xBF" + clean);
    expect_as_clean("\xFF\xFE" + utf16(clean, false));
    expect_as_clean("\xFE\xFF" + utf16(clean, true));
    expect_as_clean(utf16(clean, false));
    expect_as_clean("Ann\xE9"
                    "e;Population\n2010;10\xA0"
                    "632\xA0"
                    "166\n2011;11005518\n2012;11248947");
}

TEST(Files, ATitleASourceLineAndRowNumbersAreSkippedAndThatIsSaid) {
    const std::string content =
        "Penduduk Banten,,\n,,\nNO,TAHUN,jumlah\n1,2010,10632166\n2,2011,11005518\n3,2012,11248947\nSource: BPS,,\n";
    expect_as_clean(content);
    EXPECT_THAT(
        read_series(content).text("/read"),
        HasSubstr(R"(years from "TAHUN", counts from "jumlah"; 3 counts, 2010 to 2012; skipped lines 1 and 7)"));
}

TEST(Files, YearsAcross) {
    expect_as_clean("Provinsi,Jumlah Penduduk,,\n,2010,2011,2012\nBanten,10632166,11005518,11248947\n");
    expect_as_clean("Year,2010,2011,2012\nPopulation,10632166,11005518,11248947\n");
    const std::string places = "\"Updated\",\"2018-01-25\"\n\nName,Code,2009,2010,2011,2012,\nA,AAA,1,2,3,4,\n\"B, "
                               "Rep.\",BBB,,10632166,11005518,11248947,\n";
    expect_as_clean(places, {"--row", "b, rep."});
    expect_refusal(read_series(places), R"(choose one with --row: "A" and "B, Rep.")");
    expect_refusal(read_series(places, {"--row", "B Rep"}), R"(did you mean "B, Rep."?)");
}

TEST(Files, OneRowForEachPlaceAndYear) {
    const std::string content = "Entity,Code,Year,population\nA,,2010,5\nB,BB,2012,11248947\nA,,2011,6\nB,BB,2010,"
                                "10632166\nB,BB,2011,11005518\n";
    expect_as_clean(content, {"--row", "B"});
    expect_refusal(read_series(content), "--row");
}

TEST(Files, YearsWrittenAsDates) {
    expect_as_clean("Date,Population\n2010-06-30,10632166\n30/06/2011,11005518\nJun 2012,11248947\n");
}

TEST(Files, YearsUnderASpanningHeadingOrAtMidYear) {
    expect_as_clean("Provinsi,Jumlah Penduduk,,\n,2010,2011,2012*\nB,10632166,11005518,11248947\n");
    expect_as_clean("Year,N\nMid-2010,10632166\nMid-2011,11005518\nMid-2012,11248947\n");
}

TEST(Files, EverySpellingOfANumber) {
    expect_as_clean("Year;N\n2010;10.632.166\n2011;11.005.518*\n2012;11.248.947¹\n");
    expect_as_clean("Year,N\n2010,\"10,632,166\"\n2011,\"11,005,518 [a]\"\n2012,1.1248947e7\n");
    expect_as_clean("Year;N\n2010;10632166,0\n2011;1,1005518 × 10⁷\n2012;11 248 947\n");
    const result negative = check_table("t;y\n0;−4,97954 × 10⁻¹⁰\n1;−33,2209\n",
                                        {"--ode", "y' = 0", "--init", "y=1", "--step", "1", "--method", "euler"});
    EXPECT_EQ(negative.number("/papers/0/numbers/0/value"), -4.97954e-10);
    EXPECT_EQ(negative.number("/papers/0/numbers/1/value"), -33.2209);
}

TEST(Files, GapsAreLeftOutAndNamed) {
    expect_as_clean(clean + "2013,-\n2014,...\n2015,\n");
    EXPECT_THAT(read_series(clean + "2013,-\n").text("/read"), HasSubstr("no count for 2013"));
}

TEST(Files, TheWholeColumnDecidesASpelling) {
    const std::string doubtful = "Tahun;Jumlah\n2014;2,833\n2015;2,848\n";
    EXPECT_EQ(read_series(doubtful + "2016;2,88\n").number("/data/0/value"), 2.833);
    EXPECT_EQ(read_series(doubtful + "2016;1,002,880\n").number("/data/0/value"), 2833);
    expect_refusal(
        read_series(doubtful),
        R"(table.csv:2:6: "2,833" could be 2833 or 2.833; say which with --numbers 1,234.5 or --numbers 1.234,5)");
    EXPECT_EQ(read_series(doubtful, {"--numbers", "1.234,5"}).number("/data/0/value"), 2.833);
}

TEST(Files, WhatIsWrongWithASeriesIsNamed) {
    expect_refusal(read_series(clean + "2011,5\n"), "table.csv:5:1: the year 2011 is a duplicate of line 3");
    expect_refusal(read_series(clean + "2013,-5\n"), "the count -5 for 2013 is negative");
    expect_refusal(read_series("Year,N\n2010,5\n"), "a single year, 2010; a projection needs a series of years");
    expect_refusal(read_series("Regency,Population,Density\nA,1326,478\nB,1449.2,438\n"), "needs a series of years");
    expect_refusal(read_series(clean + "2013,1l5\n"), "\"1l5\" is not a number");
    expect_refusal(read_series(clean + "2013,11,452,491\n"), "this row has 4 cells");
    expect_refusal(read_series(""), "no table was found");
    expect_refusal(read_series(replace_all(clean, "2010", "about 2010")), "table.csv:2:1:");
}

TEST(Files, TheLimitsAreRefused) {
    expect_refusal(read_series(std::string((64 << 20) + 1, '1')), "limit of 64 MB");
    expect_refusal(read_series(workbook({std::string((64 << 20) + 1, ' ')})), "64 MB");
    std::string rows;
    for (int row = 0; row < 1'001'001; ++row) rows += "1,2\n";
    expect_refusal(read_series(rows), "limit of 1,000,000 rows");
}

TEST(Files, AReproductionMayHaveABomCrlfOrUtf16) {
    const std::string text = content_of(in_repository("report/render/assets/example.md"));
    const std::string numbers = check_paper(text).text("/papers/0/numbers");
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + text, replace_all(text, "\n", "\r\n"), "\xFF\xFE" + utf16(text, false)})
        EXPECT_EQ(check_paper(saved).text("/papers/0/numbers"), numbers);
}

} // namespace
} // namespace odecheck::test
