#pragma once

#include <odecheck/solver/method.hpp>

namespace odecheck::solver {

struct accuracy {
    /// 0 if the formula is not consistent; -1 if the values' weights do not even sum to 1.
    int order = 0;
    /// C in: exact - formula = C h^(order+1) y^(order+1) + ...
    rational error_constant;
};

accuracy analyse(const multistep_formula& formula);

/// The root condition. `strong`: 1 is the only root on the unit circle. `weak`: there are other simple roots on it.
enum class stability { strong, weak, unstable };

stability root_condition(const multistep_formula& formula);

/// The order by Butcher's conditions, which are checked up to order 5, for equations that depend on t too.
int order(const tableau& t);

/// The order of a whole method: what its predictor, corrections and starter leave of the corrector's.
int order(const method& m);

/// Milne's device: the corrector's error is about this factor times |corrected - predicted|.
/// Throws std::invalid_argument unless there are two different formulas of one order.
rational error_estimate_factor(const multistep_method& m);

} // namespace odecheck::solver
