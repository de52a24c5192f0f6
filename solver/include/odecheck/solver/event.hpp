#pragma once

#include <cstddef>
#include <stdexcept>

namespace odecheck::solver {

enum class quantity { value, slope, predicted, predicted_slope, stage_argument, stage_slope };

/// What an observer is shown. A stage belongs to the row that its step starts from.
template <class Real>
struct event {
    quantity what;
    std::size_t row;
    Real t;
    std::size_t stage = 0;
};

/// An observer is called as observe(event, state) right after each state is computed. If it changes the state, the
/// run goes on from the changed one. This one does nothing, and costs nothing.
struct unobserved {
    template <class Real, class State>
    void operator()(const event<Real>& /*unused*/, const State& /*unused*/) const {}
};

/// A run left the finite numbers, or ran out of a budget.
class numerical_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

namespace detail {
/// Throws a numerical_error that ends in "at t = ...".
[[noreturn]] void fail_at(const char* what, double t);
} // namespace detail

} // namespace odecheck::solver
