// A run statement with its names resolved, and the rows that it gives.
#pragma once

#include "read/document.hpp"
#include "recompute/runner.hpp"

namespace odecheck {

struct bound_run {
    std::string method_name;
    solver::method method;
    std::vector<std::string> variables;
    std::vector<std::string> parameter_names;
    /// The right sides, whose names are the registers of a program.
    std::vector<expression::node> equations;
    run_setup setup;
    /// For each field, its symbol if some expression reads it.
    std::vector<std::optional<std::size_t>> symbols;
    /// Only every stride-th row is kept.
    std::size_t stride = 1;
};

/// The single values that a run can read from around it.
struct outer_scope {
    /// Evaluates an expression in which the run's parameters are numbers already.
    std::function<double(expression::node, const source&)> evaluate;
    std::function<bool(const std::string&)> knows;
    std::vector<std::string> names;
};

/// Nothing but the built-in constants.
outer_scope empty_scope();

/// The number of steps is left at 0.
bound_run bind_run(const run_statement& statement, const outer_scope& outer);

/// Binds an expression in the time, the variables and the parameters. An outer name becomes a parameter.
void bind_to_run(expression::node& tree, const source& origin, bound_run& run, const outer_scope& outer);

/// Fails with the nearest known name.
solver::method method_from(const source& name);

/// Heun's method as Euler's predictor and the trapezoid corrector, which can be repeated.
solver::multistep_method heun_with_corrector();

/// The field that "P", "P.slope", "t", "t.arg2" or, with one variable, "k1" names.
std::optional<std::size_t> field_named(const bound_run& run, std::string_view name);
std::vector<std::string> field_names(const bound_run& run);

/// The fields of a run that some expression reads, row by row.
class trace {
public:
    /// With `before_adjustment`, it keeps each number as it was computed and not as the run went on with it.
    trace(const bound_run& run, const run_setup& setup, const adjustment& adjust = nullptr,
          bool before_adjustment = false);

    /// NaN where there is none. There are two rows beyond the last, for tables whose rows have slipped.
    [[nodiscard]] double at(std::size_t field, std::size_t row) const;

private:
    std::size_t stride_;
    std::vector<std::vector<double>> series_;
};

/// "ABM4", "Milne-Simpson".
std::string display_name(std::string_view method);

} // namespace odecheck
