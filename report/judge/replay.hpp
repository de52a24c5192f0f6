// Recomputes a number one step at a time, from the printed numbers that lead to it.
#pragma once

#include "judge/verdict.hpp"

namespace odecheck {

struct replayed {
    double value = NAN;
    /// The wrong printed number that it was computed from, if any.
    std::optional<std::size_t> from_wrong;
};

struct replay_rules {
    /// Whether mismatches are taken as printed too, or only the numbers that are right.
    bool take_wrong = false;
    /// Which to take of a quantity that is printed more than once.
    bool take_earliest = false;
};

class replay {
public:
    replay(const model& paper, const judgement& verdicts, replay_rules rules);
    ~replay();

    /// Cheapest for numbers in the order of reading.
    replayed of(std::size_t number);

private:
    class context;

    const model& paper_;
    const judgement& verdicts_;
    replay_rules rules_;
    std::unique_ptr<context> context_;
};

/// Whether a replayed value accounts for the printed one. A worked step gets the 2.5 units that rounding each of its
/// operands can make.
bool accounts_for(const model& paper, std::size_t number, double value, bool as_a_worked_step);

} // namespace odecheck
