#pragma once

#include "diagnose/inquiry.hpp"

namespace odecheck {

/// Compares each printed formula, and sees whether the paper's numbers follow the printed form or the right one.
std::vector<judged_formula> judge_formulas(inquiry& state);

} // namespace odecheck
