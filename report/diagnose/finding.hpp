#pragma once

#include "judge/verdict.hpp"

#include <algorithm>

namespace odecheck {

/// Gravest first.
enum class severity { conclusion, result, misprint, note };
constexpr std::array<std::string_view, 4> severity_names{"conclusion", "result", "misprint", "note"};
constexpr std::string_view name_of(severity s) { return severity_names.at(static_cast<std::size_t>(s)); }

/// The odds that an explanation fits by accident: the candidates tried, times the chance that one hits these digits.
struct luck {
    double tried = 1;
    /// A logarithm, since long tables leave the range of double.
    double log10_chance = 0;

    [[nodiscard]] double log10_odds() const { return std::log10(tried) + log10_chance; }
    [[nodiscard]] bool is_ruled_out() const { return log10_odds() < -3; }
};

/// Another set of slips that gives the same printed digits.
struct rival {
    std::vector<slip> slips;
    /// It is the same calculation in other words. Otherwise it is a tie, which more digits would settle.
    bool is_equivalent = false;
    /// What it gives for the last number that was searched on.
    double last_value = NAN;
};

/// Lines of a formula beside those of the right one, with the differing parts marked.
struct formula_pair {
    std::vector<expression::node> shown;
    std::vector<expression::node> right;
    /// Whether `shown` is printed in the paper, or is what reproduces its numbers.
    bool is_printed = true;
};

struct finding {
    /// What it is about.
    enum class topic { numbers, formula, claim_in_words, variant, noted };

    finding::topic about = topic::numbers;
    std::string id;
    odecheck::severity severity = severity::result;
    std::string title;
    std::string summary;
    std::vector<std::string> places;
    /// None if it is unexplained.
    std::vector<slip> slips;
    std::vector<rival> rivals;
    std::optional<odecheck::luck> luck;
    bool search_ran_out = false;
    /// The numbers that it is found on, and those that follow from them.
    std::vector<std::size_t> numbers;
    std::vector<std::size_t> consequences;
    /// The calculation that gives a printed value, with the numbers put in.
    std::vector<std::string> working;
    std::vector<formula_pair> formulas;

    [[nodiscard]] bool has(slip_kind kind) const { return std::ranges::count(slips, kind, &slip::kind) > 0; }
};

struct judged_claim {
    /// Nothing where the condition is undefined.
    std::optional<bool> holds_as_printed;
    std::optional<bool> holds_recomputed;
    /// The two sides of a comparison; empty for other conditions.
    std::vector<double> printed_sides;
    std::vector<double> recomputed_sides;
    std::optional<std::size_t> finding;
    /// If it holds as printed only: the findings on the numbers that it rests on.
    std::vector<std::size_t> rests_on;
};

struct judged_formula {
    std::vector<expression::node> printed;
    /// "the ABM4 corrector"
    std::string said_to_be;
    std::optional<std::size_t> finding;
};

struct search_options {
    /// 0 for one a core. Results do not depend on it.
    unsigned threads = 0;
    /// Told what is being tried, and which fraction of it is done. Calls do not overlap.
    std::function<void(const std::string&, double)> progress;
};

} // namespace odecheck
