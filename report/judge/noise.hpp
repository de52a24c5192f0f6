// How far rounding can move a number: measured by running again with small errors put in, so that a method's own
// amplification of them is never the author's error.
#pragma once

#include "judge/verdict.hpp"

namespace odecheck {

/// Sets each number's `noise`: that of double arithmetic, and of starting values that are known only as printed.
void measure_noise(const model& paper, judgement& verdicts);

/// Sets `working_noise` for a table, and calls `rounding` the mismatches within it, unless they stand alone.
void allow_working_noise(const model& paper, std::size_t passage, judgement& verdicts);

} // namespace odecheck
