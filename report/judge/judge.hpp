#pragma once

#include "judge/verdict.hpp"

namespace odecheck {

/// A verdict for each printed number.
judgement judge(const model& paper);

} // namespace odecheck
