#pragma once

#include "expression/tree.hpp"

namespace odecheck::expression {

/// Throws input_error, pointing at the character that is wrong.
node parse(const source& text);

struct equation {
    node left;
    node right;
};

/// "left = right"
equation parse_equation(const source& text);

/// "y' = ..." or "dy/dt = ...". The left side is the variable's name.
equation parse_ode(const source& text);

/// Letters, digits and underscores, not starting with a digit. Characters beyond ASCII count as letters.
bool is_name(std::string_view text);

} // namespace odecheck::expression
