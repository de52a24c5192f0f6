// The legitimate choices in running a method. Where the paper leaves one open it is a variant; where the paper states
// it, another is a slip.
#pragma once

#include "judge/verdict.hpp"

namespace odecheck {

struct run_change {
    slip what;
    std::function<void(run_setup&)> apply;
};

std::vector<run_change> other_modes(const bound_run& run);
std::vector<run_change> other_corrections(const bound_run& run);
std::vector<run_change> other_starters(const bound_run& run);
std::vector<run_change> other_stage_forms(const bound_run& run);

/// A parameter that the paper derives and then rounds, with the other of the two values.
std::vector<run_change> unrounded_parameters(const model& paper, const judgement& verdicts, const bound_run& run);

} // namespace odecheck
