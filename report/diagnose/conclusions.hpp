#pragma once

#include "diagnose/finding.hpp"
#include "recompute/recompute.hpp"

namespace odecheck {

/// Judges each claim in words on the printed and on the recomputed numbers. One that fails because of a single
/// finding is put to that finding; any other that fails gets a finding of its own.
std::vector<judged_claim> judge_claims(const recomputation& paper, const judgement& verdicts,
                                       std::vector<finding>& findings);

/// What it says, in quotation marks and without its full stop.
std::string quoted_words(const claim_in_words& claim);

/// " (error of RK4: 0.0301; of ABM4: 0.0477)"; empty for a condition that is no comparison.
std::string sides_text(const claim_in_words& claim, const std::vector<double>& sides);

} // namespace odecheck
