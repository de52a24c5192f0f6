// The slips that a run allows, generated from its method's data, its equations and the paper's other numbers.
#pragma once

#include "diagnose/terms.hpp"

namespace odecheck {

/// A change to one term, or a factor on all the terms of a sum. It adds an offset to one sum, so many such can be tried
/// side by side.
struct term_edit {
    std::size_t sum = 0;
    std::optional<std::size_t> term{};
    double factor = 1;
    /// Where the term reads instead.
    std::optional<int> source{};
    bool frozen = false;
    int time_shift = 0;

    template <class Term>
    [[nodiscard]] std::span<Term> terms_in(std::span<Term> all) const {
        return term ? all.subspan(*term, 1) : all;
    }

    [[nodiscard]] weighted applied_to(weighted old) const {
        old.weight *= factor;
        old.time_shift += time_shift;
        if (!source) return old;
        old.source = *source;
        old.frozen = frozen;
        return old;
    }
};

/// The parts of a run that a slip can replace, or rely on.
enum run_part : unsigned { tableau_part = 1, formulas_part = 2, start_part = 4, equations_part = 8 };

struct run_slip {
    slip what;
    /// Slips at one site exclude each other.
    std::size_t site = 0;
    unsigned replaces = 0;
    unsigned relies_on = 0;
    /// Only common slips are tried three at a time.
    bool is_common = true;
    /// It is too dear, and too rare, to try with others.
    bool stands_alone = false;
    /// One of these two.
    std::optional<term_edit> edit;
    std::function<void(run_setup&)> change;

    void apply(run_setup& setup) const;
    [[nodiscard]] bool excludes(const run_slip& other) const {
        return site == other.site || (replaces & (other.replaces | other.relies_on)) != 0 ||
               (relies_on & other.replaces) != 0;
    }
};

/// A number that the paper has elsewhere.
struct paper_value {
    double value;
    std::string place;
};

std::vector<run_slip> slips_of(const bound_run& run, const std::vector<paper_value>& other_numbers);

} // namespace odecheck
