// The slips that an expression tree allows, generated from the tree itself.
#pragma once

#include "judge/verdict.hpp"

namespace odecheck {

struct tree_slip {
    slip what;
    /// The node that it rewrites, counted with parents first.
    std::size_t position = 0;
    std::function<void(expression::node&)> rewrite;
    /// Only common slips are tried three at a time.
    bool is_common = true;
    bool reads_other_name = false;
};

/// `stand_ins(name)` are the names that may have been read for it, and `value_of(name)` its value if it is one number.
struct name_facts {
    std::function<std::vector<expression::node>(const expression::node&)> stand_ins;
    std::function<std::optional<double>(const expression::node&)> value_of;
};

std::vector<tree_slip> slips_of(const expression::node& tree, const name_facts& names);

/// The slips must be at different positions.
expression::node with_slips(expression::node tree, std::vector<const tree_slip*> slips);

struct near_value {
    double value;
    bool is_common;
};

/// What a constant may have been typed as: one off, halved or doubled, shifted by a place, or with a digit changed.
std::vector<near_value> values_near(double value);

/// The value rounded and truncated to each shorter length.
std::vector<double> shortenings(double value);

} // namespace odecheck
