#include <odecheck/solver/rational.hpp>

#include <limits>
#include <numeric>
#include <stdexcept>

namespace odecheck::solver {
namespace {

[[noreturn]] void overflow() { throw std::overflow_error("rational: the result does not fit in 64 bits"); }

std::int64_t times(std::int64_t a, std::int64_t b) {
    std::int64_t product = 0;
    if (__builtin_mul_overflow(a, b, &product)) overflow();
    return product;
}

} // namespace

rational::rational(std::int64_t numerator, std::int64_t denominator) {
    constexpr auto without_negative = std::numeric_limits<std::int64_t>::min();
    if (denominator == 0) throw std::domain_error("rational: the denominator is 0");
    if (numerator == without_negative || denominator == without_negative) overflow();
    const std::int64_t common = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ = numerator / common;
    denominator_ = denominator / common;
}

rational operator-(rational a) { return {-a.numerator(), a.denominator()}; }

rational operator+(rational a, rational b) {
    const std::int64_t common = std::gcd(a.denominator(), b.denominator());
    std::int64_t sum = 0;
    if (__builtin_add_overflow(times(a.numerator(), b.denominator() / common),
                               times(b.numerator(), a.denominator() / common), &sum))
        overflow();
    return {sum, times(a.denominator() / common, b.denominator())};
}

rational operator-(rational a, rational b) { return a + -b; }

rational operator*(rational a, rational b) {
    const rational left(a.numerator(), b.denominator());
    const rational right(b.numerator(), a.denominator());
    return {times(left.numerator(), right.numerator()), times(left.denominator(), right.denominator())};
}

rational operator/(rational a, rational b) { return a * rational(b.denominator(), b.numerator()); }

std::strong_ordering operator<=>(rational a, rational b) { return (a - b).numerator() <=> 0; }

rational abs(rational a) { return a.numerator() < 0 ? -a : a; }

std::string to_string(rational a) {
    const std::string whole = std::to_string(a.numerator());
    return a.denominator() == 1 ? whole : whole + "/" + std::to_string(a.denominator());
}

} // namespace odecheck::solver
