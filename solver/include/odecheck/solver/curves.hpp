#pragma once

#include <cmath>
#include <optional>

namespace odecheck::solver {

/// The solution of P' = r P.
template <class Real>
Real exponential(const Real& p0, const Real& rate, const Real& t) {
    using std::exp;
    return p0 * exp(rate * t);
}

/// The solution of P' = r P (1 - P/K). The exponent is never positive, so that no t overflows.
template <class Real>
Real logistic(const Real& capacity, const Real& p0, const Real& rate, const Real& t) {
    using std::abs;
    using std::exp;
    if (p0 == 0 || p0 == capacity || rate * t == 0) return p0;
    const Real decay = exp(-abs(rate * t));
    const Real room = (capacity - p0) / p0;
    return rate * t > 0 ? Real(capacity / (1 + room * decay)) : Real(capacity * decay / (decay + room));
}

/// The rate of the exponential curve from p0 that passes through p at t.
template <class Real>
Real exponential_rate(const Real& p0, const Real& p, const Real& t) {
    using std::log;
    return log(p / p0) / t;
}

/// The rate of the logistic curve from p0 that passes through p at t.
template <class Real>
Real logistic_rate(const Real& capacity, const Real& p0, const Real& p, const Real& t) {
    using std::log;
    return log(p * (capacity - p0) / (p0 * (capacity - p))) / t;
}

/// K of the logistic curve through three equally spaced counts, or nothing where no finite positive K fits them.
template <class Real>
std::optional<Real> three_point_capacity(const Real& p0, const Real& p1, const Real& p2) {
    using std::isfinite;
    // 1/P - 1/K falls by one factor each step. Written in the increases, the formula cancels least.
    const Real first = p1 - p0;
    const Real second = p2 - p1;
    if (!(p0 > 0 && p1 > 0 && p2 > 0 && first * second > 0)) return std::nullopt;
    const Real bend = first * p1 - second * p0;
    if (bend == 0) return std::nullopt;
    const Real capacity = p1 * (first * p2 - second * p0) / bend;
    // Counts that rise ever faster give a K below them, from which the curve runs off to infinity.
    return isfinite(capacity) && capacity > (first > 0 ? p2 : Real(0)) ? std::optional<Real>(capacity) : std::nullopt;
}

} // namespace odecheck::solver
