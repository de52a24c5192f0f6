#pragma once
// Tables made by the faulty solvers, and how diagnosis does on each.

#include <cstdint>
#include <string>

namespace odecheck::trial {

enum class table_kind {
    rounded,
    truncated,
    single_precision,
    short_arithmetic,
    one_slip,
    faint_slip,
    two_slips,
    random_errors
};

struct outcome {
    /// Some number is a mismatch.
    bool is_flagged = false;
    /// Some finding graver than a note has slips.
    bool has_explanation = false;
    /// Every mismatch is explained, by no more slips than were planted, and the explanation or one that ties with it
    /// gives the faulty solver's values beyond the printed digits.
    bool has_true_cause = false;
    /// The planted bugs, the findings, and a command that repeats the case.
    std::string account;
};

/// A slip "shows" if it moves a printed value by more than ten units of its last digit; a faint one, by one to ten.
outcome run_trial(table_kind kind, std::uint64_t seed, unsigned threads = 1);

} // namespace odecheck::trial
