#pragma once

#include <span>

namespace odecheck::solver {

/// |estimate - actual| / |actual|
double relative_error(double actual, double estimate);

// These throw std::invalid_argument unless the two series have one length, above 0.

/// Mean absolute percentage error, in percent.
double mape(std::span<const double> actual, std::span<const double> estimate);
double largest_error(std::span<const double> actual, std::span<const double> estimate);
double residual_sum_of_squares(std::span<const double> actual, std::span<const double> estimate);

} // namespace odecheck::solver
