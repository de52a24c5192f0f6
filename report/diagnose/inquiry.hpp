// What diagnosis knows so far about a paper's mismatches, and the rule by which it accepts an explanation.
#pragma once

#include "diagnose/finding.hpp"
#include "recompute/recompute.hpp"

#include <set>

namespace odecheck {

/// Numbers, each with the value that a slipped calculation gives for it.
using explained_values = std::vector<std::pair<std::size_t, double>>;

struct explanation {
    /// Its title may hold {}, for the passages that it comes to cover.
    finding found;
    explained_values values;
    /// The whole paper computed with the slips, in which other wrong numbers may turn out to follow.
    std::optional<calculation> trial;
};

class inquiry {
public:
    inquiry(const recomputation& paper, judgement& verdicts, const search_options& options);

    const recomputation& paper;
    judgement& verdicts;
    const search_options& options;
    std::vector<finding> findings;
    /// The accepted calculation, with the explained values pinned.
    calculation explained;
    /// The passages in which a search stopped at its budget.
    std::set<std::size_t> ran_out;

    /// A mismatch with no finding yet.
    [[nodiscard]] bool is_open(std::size_t n) const;
    /// Open, and not accounted for by another wrong number.
    [[nodiscard]] bool is_root(std::size_t n) const { return is_open(n) && !follows_[n]; }
    [[nodiscard]] bool has_root(const std::vector<std::size_t>& numbers) const {
        return std::ranges::any_of(numbers, [&](std::size_t n) { return is_root(n); });
    }
    [[nodiscard]] std::vector<std::size_t> roots_in(std::size_t passage) const;
    /// The stated calculation does not give its digits, and no finding has it: a mismatch, or put down to noise.
    [[nodiscard]] bool is_off(std::size_t n) const;
    /// What one step from the printed numbers before it gives.
    [[nodiscard]] double replayed(std::size_t n) const { return replayed_[n]; }

    /// How far a value may lie from the printed one and still give it.
    [[nodiscard]] double tolerance(std::size_t n) const;
    [[nodiscard]] bool fits(std::size_t n, double value) const {
        return std::abs(value - paper.printed(n).value) < tolerance(n);
    }

    /// The chance, as a logarithm, that a candidate gives these values by accident. Each number counts by how far it
    /// lies from what the stated calculation, or one step from the printed numbers before it, would lead one to expect.
    [[nodiscard]] double log10_chance(const explained_values& values, bool by_one_step_too = true) const;
    /// The same if each were given to the last digit: no search on them can do better.
    [[nodiscard]] double log10_best_chance(const std::vector<std::size_t>& numbers) const;

    /// The open numbers that a trial calculation gives.
    [[nodiscard]] explained_values given_by(const calculation& trial) const;

    /// An explanation with the slips of an earlier finding joins that finding.
    void accept(explanation cause);

    /// Groups the roots that are left as unexplained, and joins every other open number to the finding of its root.
    void close();

private:
    struct link {
        std::size_t from;
        /// It is computed from that number. Otherwise it prints the same value again.
        bool is_carried;
    };

    void link_repeats();
    void assign(std::size_t n, std::optional<double> value, std::size_t finding, bool is_consequence);
    void join_follower(std::size_t n);

    std::vector<double> replayed_;
    std::vector<std::optional<link>> follows_;
};

} // namespace odecheck
