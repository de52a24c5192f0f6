#include <odecheck/solver/errors.hpp>

#include <cmath>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace odecheck::solver {
namespace {

template <class Combine, class Error>
double fold(std::span<const double> actual, std::span<const double> estimate, Combine combine, Error error) {
    if (actual.empty() || actual.size() != estimate.size())
        throw std::invalid_argument("an error measure needs two series of one length, above 0");
    return std::inner_product(actual.begin(), actual.end(), estimate.begin(), 0.0, combine, error);
}

} // namespace

double relative_error(double actual, double estimate) { return std::abs((estimate - actual) / actual); }

double mape(std::span<const double> actual, std::span<const double> estimate) {
    return 100 * fold(actual, estimate, std::plus{}, relative_error) / static_cast<double>(actual.size());
}

double largest_error(std::span<const double> actual, std::span<const double> estimate) {
    return fold(
        actual, estimate, [](double a, double b) { return std::isnan(a) || a > b ? a : b; },
        [](double a, double b) { return std::abs(a - b); });
}

double residual_sum_of_squares(std::span<const double> actual, std::span<const double> estimate) {
    return fold(actual, estimate, std::plus{}, [](double a, double b) { return (a - b) * (a - b); });
}

} // namespace odecheck::solver
