#include "diagnose/conclusions.hpp"

#include <fmt/core.h>

#include <set>

namespace odecheck {
namespace {

std::optional<bool> truth(const expression::node& condition, expression::environment& values) {
    const double result = evaluate(condition, values);
    return std::isnan(result) ? std::nullopt : std::optional(result != 0);
}

std::vector<double> sides(const expression::node& condition, expression::environment& values) {
    static const int comparison = expression::find_function("<", 2)->precedence;
    if (condition.shape != expression::form::call || condition.callee->precedence != comparison) return {};
    return {evaluate(condition.operands[0], values), evaluate(condition.operands[1], values)};
}

/// Of the findings whose numbers the condition reads: one that overturns it alone, else the one with most numbers.
std::optional<std::size_t> overturning_finding(const model& paper, const judgement& verdicts, const expression::node& condition,
                                               const std::set<std::size_t>& numbers_read) {
    std::map<std::size_t, std::size_t> shares;
    for (const std::size_t n : numbers_read)
        if (const auto finding = verdicts.numbers[n].finding; finding && verdicts.numbers[n].verdict == verdict::mismatch) ++shares[*finding];
    std::optional<std::size_t> best;
    std::pair<bool, std::size_t> best_rank;
    for (const auto& share : shares) {
        printed_evaluation corrected(paper);
        corrected.read = [&](std::size_t n) { return verdicts.numbers[n].finding == share.first ? verdicts.numbers[n].recomputed : paper.printed(n).value; };
        const std::pair rank(truth(condition, corrected) == false, share.second);
        if (rank > best_rank) std::tie(best, best_rank) = std::pair(share.first, rank);
    }
    return best;
}

} // namespace

std::string sides_text(const claim_in_words& claim, const std::vector<double>& sides) {
    if (sides.empty()) return "";
    const int digits = sides[0] != sides[1] && readable(sides[0], 4) == readable(sides[1], 4) ? 9 : 4;
    if (claim.compares.empty()) return fmt::format("{} against {}", readable(sides[0], digits), readable(sides[1], digits));
    return fmt::format("{}: {}; {}: {}", claim.compares[0], readable(sides[0], digits), claim.compares[1], readable(sides[1], digits));
}

std::vector<judged_claim> judge_claims(const recomputation& paper, const judgement& verdicts, std::vector<finding>& findings) {
    std::vector<judged_claim> judged;
    for (const claim_in_words& claim : paper.paper.claims_in_words) {
        const expression::node& condition = paper.conditions[judged.size()];
        std::set<std::size_t> numbers_read;
        printed_evaluation printed(paper);
        printed.read = [&](std::size_t n) { return paper.printed(*numbers_read.insert(n).first).value; };
        // A variant is as good as the stated calculation, so the paper's own choice is the one that counts.
        evaluation recomputed(paper, verdicts.accepted);
        judged_claim& result = judged.emplace_back(
            judged_claim{truth(condition, printed), truth(condition, recomputed), sides(condition, printed), sides(condition, recomputed), std::nullopt});
        if (result.holds_recomputed != false) continue;
        if (result.holds_as_printed == true) result.finding = overturning_finding(paper, verdicts, condition, numbers_read);
        if (result.finding) continue;

        // The same sentence in several places is one finding.
        const std::string title = fmt::format("{} does not hold: “{}”", claim.is_conclusion ? "A conclusion" : "A statement", claim.says);
        auto same = std::ranges::find(findings, title, &finding::title);
        if (same == findings.end()) {
            same = findings.emplace(findings.end());
            same->about = finding::topic::claim_in_words;
            same->title = title;
        }
        same->places.push_back(claim.label);
        result.finding = static_cast<std::size_t>(same - findings.begin());
    }
    return judged;
}

} // namespace odecheck
