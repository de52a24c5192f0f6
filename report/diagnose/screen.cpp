#include "diagnose/screen.hpp"

#include <odecheck/solver/detail/dispatch.hpp>

namespace odecheck {

double operand_of(const run_setup& setup, runner& run, const frames& history, std::size_t step, std::size_t sum,
                  const weighted& term, std::size_t variable) {
    if (is_tableau_row(sum))
        return setup.times.step / setup.stage_scale() *
               history[step][field_of(stage_field + static_cast<std::size_t>(term.source), variable)];
    const std::size_t row = (term.frozen ? 0 : step - 1) + static_cast<std::size_t>(term.source);
    const std::vector<double>& frame = history[row];
    const std::size_t value = row == step ? predicted_field : value_field;
    if (is_of_values(sum)) return frame[field_of(value, variable)];
    if (term.time_shift == 0)
        return setup.times.step * frame[field_of(row == step ? predicted_slope_field : slope_field, variable)];
    thread_local std::vector<double> y;
    thread_local std::vector<double> slope;
    y = slope = setup.initial;
    for (std::size_t v = 0; v < y.size(); ++v) y[v] = frame[field_of(value, v)];
    run.slope_at(setup.times.t0 + (static_cast<double>(row) + term.time_shift) * setup.times.step, y, slope);
    return setup.times.step * slope[variable];
}

void screen::run_block(const run_setup& setup, const frames& history, std::size_t step) {
    using solver::quantity;
    const std::size_t last_sum = step < setup.scheme.starting_rows || !setup.scheme.multistep
                                     ? setup.scheme.one_step.nodes.size()
                                     : corrector_slopes;
    const auto add_offsets = [&](std::size_t first_sum, std::size_t last, state& x) {
        for (std::size_t v = 0; v < x.size(); ++v)
            for (std::size_t lane = 0; lane < solver::block::width; ++lane)
                x[v].lane[lane] += sums_[lane] >= first_sum && sums_[lane] <= last ? offsets_[v].lane[lane] : 0;
    };
    auto f = [&](double t, const state& y, state& slope) { machine_(setup.clock(t), y, parameters_, slope); };
    auto observe = [&](const solver::event<double>& e, state& x) {
        if (e.what == quantity::stage_argument && e.stage > 0) add_offsets(e.stage, e.stage, x);
        if (e.what == quantity::value && e.row == step)
            add_offsets(last_sum == corrector_slopes ? corrector_values : last_sum, last_sum, x);
        if (e.what != quantity::predicted) return;
        add_offsets(predictor_values, predictor_slopes, x);
        predicted_ = x;
    };
    for (std::size_t row = 0; row < step; ++row) {
        for (std::size_t v = 0; v < y_.size(); ++v) y_[v].lane.fill(history[row][field_of(value_field, v)]);
        if (row == 0) stepper_.start(setup.scheme, f, setup.times, y_, observe);
        else stepper_.step_to(setup.scheme, f, y_, observe);
    }
    stepper_.step(setup.scheme, f, y_, observe);
}

void screen::sift(const run_setup& setup, runner& run, const frames& history, std::size_t step,
                  std::span<const target> targets, std::vector<const run_slip*>& edits) {
    if (loaded_ != setup.equations.get()) machine_.load(*(loaded_ = setup.equations.get()));
    parameters_.resize(setup.parameters.size());
    for (std::size_t p = 0; p < parameters_.size(); ++p) parameters_[p].lane.fill(setup.parameters[p]);
    y_.resize(setup.initial.size());
    offsets_.resize(y_.size());
    const bool has_predictor = setup.scheme.multistep && step >= setup.scheme.starting_rows;

    std::size_t kept = 0;
    for (std::size_t first = 0; first < edits.size(); first += lanes_) {
        lanes_ = std::min(solver::block::width, edits.size() - first);
        sums_.fill(0);
        for (std::size_t lane = 0; lane < lanes_; ++lane) {
            const term_edit& edit = *edits[first + lane]->edit;
            sums_[lane] = edit.sum;
            for (std::size_t v = 0; v < y_.size(); ++v) {
                double offset = 0;
                for (const weighted& old : edit.terms_in(std::span(sum_in(setup.scheme, edit.sum)))) {
                    const weighted changed = edit.applied_to(old);
                    const double before = operand_of(setup, run, history, step, edit.sum, old, v);
                    const double after =
                        edit.factor != 1 ? before : operand_of(setup, run, history, step, edit.sum, changed, v);
                    offset += changed.weight * after - old.weight * before;
                }
                offsets_[v].lane[lane] = offset;
            }
        }
        solver::detail::dispatch(solver::instruction_set::best, [&] { run_block(setup, history, step); });
        for (std::size_t lane = 0; lane < lanes_; ++lane) {
            const auto is_met = [&](const target& t) {
                const bool is_predictor = kind_of(t.field) == predicted_field && has_predictor;
                if (kind_of(t.field) != value_field && !is_predictor) return true;
                // The offset rounds otherwise than the edited sum does, so this first test is a little lenient.
                const double value = (is_predictor ? predicted_ : y_)[variable_of(t.field)].lane[lane];
                return std::abs(value - t.value) <
                       t.tolerance + 1e-12 * (std::abs(value) + std::abs(offsets_[variable_of(t.field)].lane[lane]));
            };
            if (std::ranges::all_of(targets, is_met)) edits[kept++] = edits[first + lane];
        }
    }
    edits.resize(kept);
}

} // namespace odecheck
