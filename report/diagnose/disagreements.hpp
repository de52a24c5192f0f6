#pragma once

#include "diagnose/diagnose.hpp"

namespace odecheck {

/// Two papers give different counts of one subject in one year.
struct disagreement {
    std::string subject;
    std::string row;
    std::array<std::size_t, 2> papers;
    std::array<std::size_t, 2> numbers;
};

std::vector<disagreement> disagreements(const std::vector<review>& papers);

} // namespace odecheck
