#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace odecheck::solver {

/// An exact fraction in lowest terms. Arithmetic that leaves 64 bits throws std::overflow_error.
class rational {
public:
    rational(std::int64_t numerator = 0, std::int64_t denominator = 1);

    [[nodiscard]] std::int64_t numerator() const { return numerator_; }
    [[nodiscard]] std::int64_t denominator() const { return denominator_; }

    template <class Real>
    [[nodiscard]] Real as() const {
        return static_cast<Real>(numerator_) / static_cast<Real>(denominator_);
    }

    friend bool operator==(const rational&, const rational&) = default;

private:
    std::int64_t numerator_;
    std::int64_t denominator_;
};

rational operator-(rational a);
rational operator+(rational a, rational b);
rational operator-(rational a, rational b);
rational operator*(rational a, rational b);
rational operator/(rational a, rational b);
std::strong_ordering operator<=>(rational a, rational b);
rational abs(rational a);
std::string to_string(rational a);

} // namespace odecheck::solver
