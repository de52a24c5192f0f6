#pragma once

#include "expression/tree.hpp"

namespace odecheck::expression {

/// Text that parses back to the same tree.
std::string to_text(const node& tree);

/// Whether the operand at this position of an operator has to stand in brackets.
bool needs_brackets(const node& parent, std::size_t position);

} // namespace odecheck::expression
