#include "judge/choices.hpp"

#include "support/text.hpp"

#include <fmt/core.h>

namespace odecheck {

std::vector<run_change> other_modes(const bound_run& run) {
    if (run.setup.scheme.corrections == 0) return {};
    const bool to_pec = run.setup.scheme.mode == solver::mode::pece;
    return {{{slip_kind::mode, to_pec ? "later steps keep the slope at the predicted value (PEC mode)"
                                      : "the slope is taken again at the corrected value (PECE mode)"},
             [=](run_setup& s) { s.scheme.mode = to_pec ? solver::mode::pec : solver::mode::pece; }}};
}

std::vector<run_change> other_corrections(const bound_run& run) {
    constexpr int until_settled = 40;
    const bool is_plain_heun = run.method_name == "heun" && !run.setup.scheme.multistep;
    const int stated = is_plain_heun ? 1 : run.setup.scheme.corrections;
    const scheme heun = solver::detail::to_scheme<double>(heun_with_corrector());
    std::vector<run_change> changes;
    for (const int count : {1, 2, 3, 4, 5, until_settled}) {
        if (stated == 0 || count == stated) continue;
        const std::string how = count == until_settled ? "until it settles"
                                : count == 1           ? "once"
                                                       : fmt::format("{} times", count);
        changes.push_back({{slip_kind::mode, "the corrector runs " + how}, [=](run_setup& s) {
                               if (is_plain_heun) s.scheme = heun;
                               s.scheme.corrections = count;
                           }});
    }
    return changes;
}

std::vector<run_change> other_starters(const bound_run& run) {
    const auto* multistep = std::get_if<solver::multistep_method>(&run.method);
    if (multistep == nullptr || run.setup.start == start_by::given_rows || run.setup.scheme.starting_rows == 1)
        return {};
    const auto starting = [](const std::string& from, start_by start, const solver::method& starter) {
        const auto weights = solver::detail::to_scheme<double>(starter).one_step;
        return run_change{{slip_kind::starter, "the starting values come from " + from}, [=](run_setup& s) {
                              s.start = start;
                              s.scheme.one_step = weights;
                          }};
    };
    std::vector<run_change> changes;
    for (const auto& [name, method] : solver::methods())
        if (const auto* one_step = std::get_if<solver::tableau>(&method);
            one_step != nullptr && *one_step != multistep->starter)
            changes.push_back(starting(display_name(name), start_by::starter, method));
    const solver::method rk4 = solver::method_named("rk4");
    changes.push_back(starting("the exact solution", start_by::exact_solution, rk4));
    if (run.setup.scheme.starting_rows > 2)
        changes.push_back(starting("Adams-Bashforth formulas of rising order", start_by::rising_order, rk4));
    return changes;
}

std::vector<run_change> other_stage_forms(const bound_run& run) {
    bool has_stages = false;
    for (std::size_t field = 0; field < run.symbols.size(); ++field)
        has_stages =
            has_stages || (run.symbols[field] && kind_of(field) >= stage_field && kind_of(field) < argument_field);
    if (!has_stages || run.setup.times.step == 1) return {};
    return {{{slip_kind::coefficient, "the stages are the slopes f, and not h f"},
             [](run_setup& s) { s.stages_are_slopes = true; }}};
}

std::vector<run_change> unrounded_parameters(const model& paper, const judgement& verdicts, const bound_run& run) {
    std::vector<run_change> changes;
    for (std::size_t n = 0; n < verdicts.numbers.size(); ++n) {
        const double printed = paper.printed(n).value;
        const double derived = verdicts.numbers[n].recomputed;
        if (paper.passage_of(n).is_table || printed == derived || !gives_digits(derived, paper.printed(n))) continue;
        for (std::size_t p = 0; p < run.parameter_names.size(); ++p) {
            const double used = run.setup.parameters[p];
            if (used != printed && used != derived) continue;
            const double other = used == printed ? derived : printed;
            const slip what{slip_kind::parameter, fmt::format("{} is the {}rounded {}", run.parameter_names[p],
                                                              used == printed ? "un" : "", readable(other, 10))};
            if (std::ranges::count(changes, what, &run_change::what) == 0)
                changes.push_back({what, [=](run_setup& s) { s.parameters[p] = other; }});
        }
    }
    return changes;
}

} // namespace odecheck
