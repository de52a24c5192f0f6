#include "render/corrections.hpp"

#include "diagnose/describe.hpp"
#include "render/console.hpp"
#include "render/wording.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <sstream>

namespace odecheck {
namespace {

/// The first and the last of the wrong values, as examples.
std::string examples(const review& paper, const finding& found) {
    if (found.numbers.size() < 2) return "";
    std::vector<std::string> parts;
    for (const std::size_t n : {found.numbers.front(), found.numbers.back()})
        parts.push_back(
            fmt::format("{} for {} ({})", corrected_text(paper, n), paper.printed(n).text, paper.paper.place(n)));
    return fmt::format(" {} {} and {}.", found.numbers.size() > 2 ? "For example, read" : "Read", parts[0], parts[1]);
}

std::string correction(const review& paper, const finding& found) {
    if (is_minor(found) && found.numbers.size() == 1) {
        const std::size_t n = found.numbers.front();
        return fmt::format("{}: for {} read {}.", paper.paper.place(n), paper.printed(n).text,
                           corrected_text(paper, n));
    }
    const bool names_its_place = found.about == finding::topic::numbers;
    return (names_its_place ? "" : found.title + (found.title.ends_with("”") ? " " : ". ")) + found.summary +
           examples(paper, found);
}

} // namespace

std::string corrections_text(const review& paper) {
    std::ostringstream text;
    console out(text, false, 78);
    out.paragraph("Corrections to: " + (paper.paper.cite.empty() ? paper.paper.title : paper.paper.cite));
    out.line();
    out.paragraph(standing_of(paper).sentence + " " + tally_sentence(paper));
    std::size_t count = 0;
    for (const finding& found : paper.findings) {
        if (found.severity == severity::note) continue;
        out.line();
        out.paragraph(fmt::format("{}. {}", ++count, correction(paper, found)));
    }
    out.line();
    out.paragraph(fmt::format("Recomputed with odecheck {}. {}", program_version(), transcription_caveat));
    return text.str();
}

} // namespace odecheck
