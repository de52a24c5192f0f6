#pragma once

#include "recompute/model.hpp"

#include <array>
#include <cmath>

namespace odecheck {

enum class verdict { match, rounding, variant, mismatch, input, unchecked };
constexpr std::array<std::string_view, 6> verdict_names{"match",    "rounding", "variant",
                                                        "mismatch", "input",    "unchecked"};
constexpr std::string_view name_of(verdict v) { return verdict_names.at(static_cast<std::size_t>(v)); }

enum class slip_kind {
    method,
    mode,
    starter,
    step,
    parameter,
    time,
    index,
    sign,
    dropped_term,
    coefficient,
    digit,
    copied,
    shifted,
    restart,
    carried,
};
constexpr std::string_view name_of(slip_kind kind) {
    constexpr std::array<std::string_view, 15> names{"method", "mode",   "starter", "step",         "parameter",
                                                     "time",   "index",  "sign",    "dropped-term", "coefficient",
                                                     "digit",  "copied", "shifted", "restart",      "carried"};
    return names.at(static_cast<std::size_t>(kind));
}

/// A change to the stated calculation. The detail is a clause that can follow "reproduced when".
struct slip {
    slip_kind kind;
    std::string detail;

    friend bool operator==(const slip&, const slip&) = default;
};

struct judged_number {
    odecheck::verdict verdict = verdict::unchecked;
    double recomputed = NAN;
    /// What the variant or the slipped calculation gives.
    std::optional<double> explained;
    /// Why it is rounding, or unchecked.
    std::string_view reason;
    /// How far double arithmetic and printed starting values can move it.
    double noise = 0;
    /// The same for arithmetic that is only as good as the table shows.
    double working_noise = 0;
    std::optional<std::size_t> finding;
};

/// A legitimate choice, which the paper leaves open, that gives some of its numbers.
struct variant_found {
    std::size_t run;
    std::vector<slip> choices;
    std::vector<std::size_t> numbers;
};

struct judgement {
    std::vector<judged_number> numbers;
    std::vector<variant_found> variants;
    /// The stated calculation with those variants, and its runs.
    calculation accepted;
    std::vector<run_setup> setups;
};

/// Allows for the last bits of a value that lies at a half.
inline double slack(const printed_number& p) {
    return std::min(4e-16 * std::abs(p.value) + 1e-9 * p.unit(), p.unit() / 4);
}

inline bool rounds_to(double value, const printed_number& p) {
    return std::abs(value - p.value) <= p.unit() / 2 + slack(p);
}

inline bool is_within_a_unit(double value, const printed_number& p) {
    return std::abs(value - p.value) < p.unit() - slack(p);
}

inline bool truncates_to(double value, const printed_number& p) {
    return is_within_a_unit(value, p) && std::abs(value) >= std::abs(p.value);
}

inline bool gives_digits(double value, const printed_number& p) {
    return rounds_to(value, p) || truncates_to(value, p);
}

} // namespace odecheck
