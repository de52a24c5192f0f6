#pragma once

#include "diagnose/diagnose.hpp"

namespace odecheck {

/// Gives each finding its places, severity, title, summary and id. It says what reproduces a number, and never what
/// the authors did.
void describe_findings(review& result);

/// "1 in 40,000", or "1 in 10²³".
std::string odds_text(const luck& odds);

/// The details of the slips, as one clause.
std::string clause_of(const std::vector<slip>& slips);

/// The recomputed value of a number, spelt as the paper would print it.
std::string corrected_text(const review& result, std::size_t number, int extra_digits = 0);

} // namespace odecheck
