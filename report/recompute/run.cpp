#include "recompute/run.hpp"

#include "expression/evaluate.hpp"
#include "expression/parse.hpp"
#include "expression/print.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace odecheck {
namespace {

using expression::form;
using expression::node;
using expression::op;

std::optional<std::size_t> position_of(const std::vector<std::string>& names, std::string_view name) {
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - names.begin()));
}

double value_in_run(const source& text, const bound_run& run, const outer_scope& outer) {
    node tree = expression::parse(text);
    expression::walk(tree, [&](node& part) {
        if (part.shape != form::name) return;
        if (const auto at = position_of(run.parameter_names, part.text)) part = {.number = run.setup.parameters[*at]};
    });
    const double value = outer.evaluate(std::move(tree), text);
    if (!std::isfinite(value)) text.fail(0, "this is not a finite number");
    return value;
}

void bind_method(const run_statement& statement, bound_run& run) {
    run.method_name = lower(statement.method.text);
    run.method = method_from(statement.method);
    const bool wants_corrector = statement.corrections > 1 || statement.mode == solver::mode::pec;
    if (wants_corrector && run.method_name == "heun") run.method = heun_with_corrector();
    auto* multistep = std::get_if<solver::multistep_method>(&run.method);
    if (statement.corrections > 1 && (multistep == nullptr || !multistep->corrector))
        throw input_error(statement.method.where,
                          display_name(run.method_name) + " has no corrector to repeat; leave out the corrections");
    if (statement.starter && statement.starter->text == "printed") run.setup.start = start_by::given_rows;
    else if (statement.starter) {
        const solver::method starter = method_from(*statement.starter);
        if (!std::holds_alternative<solver::tableau>(starter))
            statement.starter->fail(0, "a starter is a one-step method, such as rk4, or printed");
        if (multistep != nullptr) multistep->starter = std::get<solver::tableau>(starter);
    }
    if (multistep != nullptr) {
        multistep->mode = statement.mode.value_or(solver::mode::pece);
        multistep->corrections = statement.corrections.value_or(1);
    }
    run.setup.scheme = solver::detail::to_scheme<double>(run.method);
}

void bind_initial(const run_statement& statement, bound_run& run, const outer_scope& outer) {
    run.setup.initial.assign(run.variables.size(), NAN);
    for (const auto& [name, value] : statement.initial) {
        const auto at = position_of(run.variables, name);
        if (!at)
            throw input_error(value.where,
                              fmt::format("{} has no equation{}", in_quotes(name), suggestion(name, run.variables)));
        if (!std::isnan(run.setup.initial[*at]))
            throw input_error(value.where, name + " has two initial values; keep one");
        run.setup.initial[*at] = value_in_run(value, run, outer);
    }
    for (std::size_t v = 0; v < run.variables.size(); ++v)
        if (std::isnan(run.setup.initial[v]))
            statement.equations[v].fail(
                0, fmt::format("{0} has no initial value; give it in init, as {0}=VALUE", run.variables[v]));
}

std::string suffix_of(std::size_t kind) {
    if (kind >= stage_time_field) return fmt::format(".arg{}", kind - stage_time_field + 1);
    if (kind >= argument_field) return fmt::format(".arg{}", kind - argument_field + 1);
    if (kind >= stage_field) return fmt::format(".k{}", kind - stage_field + 1);
    return std::array{"", ".slope", ".predicted", ".predicted_slope", ".gap", ""}[kind];
}

/// Each name with its field; where two share a name, the first has it.
std::vector<std::pair<std::string, std::size_t>> named_fields(const bound_run& run) {
    std::vector<std::pair<std::string, std::size_t>> variables;
    std::vector<std::pair<std::string, std::size_t>> others;
    for (std::size_t kind = 0; kind < field_kinds; ++kind) {
        const std::string suffix = suffix_of(kind);
        if (is_time_kind(kind)) {
            for (const char* time : {"t", "x"}) others.emplace_back(time + suffix, kind);
            continue;
        }
        for (std::size_t v = 0; v < run.variables.size(); ++v)
            variables.emplace_back(run.variables[v] + suffix, field_of(kind, v));
        if (run.variables.size() == 1 && !suffix.empty()) others.emplace_back(suffix.substr(1), kind);
    }
    variables.insert(variables.end(), others.begin(), others.end());
    return variables;
}

} // namespace

outer_scope empty_scope() {
    const auto evaluate = [](node tree, const source& origin) {
        expression::walk(tree, [](node& part) {
            if (part.shape == form::number && part.text.empty()) part.text = fmt::format("{}", part.number);
        });
        return expression::constant_value({expression::to_text(tree), origin.where});
    };
    return {evaluate, [](const std::string&) { return false; }, {}};
}

solver::method method_from(const source& name) {
    std::vector<std::string> known;
    for (const auto& entry : solver::methods()) {
        if (entry.name == lower(name.text)) return entry.method;
        known.emplace_back(entry.name);
    }
    throw input_error(name.where, fmt::format("there is no method {}{} The methods are {}", in_quotes(name.text),
                                              suggestion(name.text, known), join(known, " ")));
}

solver::multistep_method heun_with_corrector() {
    auto method = std::get<solver::multistep_method>(solver::method_named("abm2"));
    method.predictor.slopes = {{0, 1}};
    return method;
}

void bind_to_run(node& tree, const source& origin, bound_run& run, const outer_scope& outer) {
    expression::walk(tree, [&](node& part) {
        if (part.shape == form::number) return;
        if (part.shape != form::name) {
            if (part.shape == form::call && part.callee->apply != nullptr) return;
            origin.fail(part.offset, "an equation works on single values; give this a name in let");
        }
        if (!position_of(run.variables, part.text) && !position_of(run.parameter_names, part.text)) {
            if (part.text == "t" || part.text == "x") return;
            const auto constant = expression::built_in_constant(part.text);
            if (!outer.knows(part.text) && constant) {
                part = {.number = *constant, .text = part.text};
                return;
            }
            if (!outer.knows(part.text)) {
                std::vector<std::string> known = run.variables;
                for (const auto& names : {run.parameter_names, outer.names, {"t"}})
                    known.insert(known.end(), names.begin(), names.end());
                origin.fail(part.offset, fmt::format("{} is not known{} A parameter is given with let",
                                                     in_quotes(part.text), suggestion(part.text, known)));
            }
            run.setup.parameters.push_back(outer.evaluate(part, origin));
            run.parameter_names.push_back(part.text);
        }
        const auto variable = position_of(run.variables, part.text);
        part.symbol =
            1 + variable.value_or(run.variables.size() + position_of(run.parameter_names, part.text).value_or(0));
    });
}

bound_run bind_run(const run_statement& statement, const outer_scope& outer) {
    constexpr std::size_t most_equations = 200;
    if (statement.equations.size() > most_equations) throw input_error(statement.where, "a run may have 200 equations");
    bound_run run;
    for (const source& text : statement.equations) {
        auto [left, right] = expression::parse_ode(text);
        if (position_of(run.variables, left.text)) text.fail(0, left.text + " has two equations; keep one");
        run.variables.push_back(left.text);
        run.equations.push_back(std::move(right));
    }
    for (const auto& [name, value] : statement.parameters) {
        if (position_of(run.variables, name) || position_of(run.parameter_names, name))
            throw input_error(value.where, name + " is a variable or a parameter already; choose another name");
        run.setup.parameters.push_back(value_in_run(value, run, outer));
        run.parameter_names.push_back(name);
    }
    for (std::size_t v = 0; v < run.variables.size(); ++v)
        bind_to_run(run.equations[v], statement.equations[v], run, outer);
    run.setup.equations =
        std::make_shared<expression::program>(compile(run.equations, run.variables.size(), run.parameter_names.size()));
    bind_initial(statement, run, outer);
    run.setup.times = {value_in_run(statement.t0, run, outer), value_in_run(statement.step, run, outer), 0};
    if (run.setup.times.step == 0)
        throw input_error(statement.step.where, "the step is 0; give a step size above or below 0");
    bind_method(statement, run);
    run.symbols.resize(field_kinds * run.variables.size());
    return run;
}

std::optional<std::size_t> field_named(const bound_run& run, std::string_view name) {
    for (const auto& [known, field] : named_fields(run))
        if (known == name) return field;
    return std::nullopt;
}

std::vector<std::string> field_names(const bound_run& run) {
    std::vector<std::string> names;
    for (const auto& entry : named_fields(run)) names.push_back(entry.first);
    return names;
}

trace::trace(const bound_run& run, const run_setup& setup, const adjustment& adjust, bool before_adjustment)
    : stride_(run.stride), series_(run.symbols.size()) {
    const std::size_t last = run.setup.times.steps + 2;
    std::vector<std::size_t> kept;
    for (std::size_t field = 0; field < series_.size(); ++field) {
        if (!run.symbols[field]) continue;
        series_[field].assign(last / stride_ + 1, NAN);
        kept.push_back(field);
    }
    const auto keep = [&](std::size_t field, std::size_t step, double value) {
        const std::size_t row = step - step_of(field, 0);
        if (row <= last && !series_[field].empty() && (stride_ == 1 || row % stride_ == 0))
            series_[field][row / stride_] = value;
    };
    const adjustment keep_first = [&](std::size_t field, std::size_t step, double& value) {
        keep(field, step, value);
        adjust(field, step, value);
    };
    runner steps;
    steps.start(setup, !adjust ? nullptr : before_adjustment ? &keep_first : &adjust);
    for (std::size_t step = 0; step <= last; ++step) {
        if (step > 0) steps.step();
        if (before_adjustment) continue;
        for (const std::size_t field : kept) keep(field, step, steps.frame()[field]);
    }
}

double trace::at(std::size_t field, std::size_t row) const {
    const std::vector<double>& series = series_[field];
    return row % stride_ == 0 && row / stride_ < series.size() ? series[row / stride_] : NAN;
}

std::string display_name(std::string_view method) {
    std::string name(method);
    const bool is_acronym = is_digit(name.back());
    for (std::size_t i = 0; i < name.size(); ++i)
        if (is_acronym || i == 0 || name[i - 1] == '-') name[i] = capitalised({name[i]})[0];
    return name;
}

} // namespace odecheck
