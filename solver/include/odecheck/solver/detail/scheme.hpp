// A method's weights in the arithmetic of a run. A scheme can also hold what no sound method does, such as a term
// frozen at one row, so that the same steppers run the mistaken versions that diagnosis tries.
#pragma once

#include <odecheck/solver/method.hpp>

namespace odecheck::solver::detail {

template <class Real>
struct weighted {
    /// A stage's number, or a row counted from n.
    int source = 0;
    Real weight = 0;
    /// The source is a starting row, counted from the first.
    bool frozen = false;
    /// The slope is taken this many steps after its row's time.
    int time_shift = 0;
};

template <class Real>
using combination = std::vector<weighted<Real>>;

template <class Real>
struct runge_kutta_scheme {
    std::vector<Real> nodes;
    /// The argument of each stage, then the step itself.
    std::vector<combination<Real>> rows;
};

template <class Real>
struct formula_scheme {
    combination<Real> values;
    combination<Real> slopes;
};

template <class Real>
struct scheme {
    /// The method itself, or the starter of a multistep one.
    runge_kutta_scheme<Real> one_step;
    bool multistep = false;
    std::size_t starting_rows = 1;
    formula_scheme<Real> predictor;
    formula_scheme<Real> corrector;
    int corrections = 0;
    /// 0 for a fixed number of corrections.
    double tolerance = 0;
    solver::mode mode = mode::pece;
};

template <class Real>
runge_kutta_scheme<Real> to_scheme(const tableau& t) {
    runge_kutta_scheme<Real> result;
    for (const rational& node : t.nodes) result.nodes.push_back(node.as<Real>());
    const auto add_row = [&](const std::vector<rational>& row) {
        auto& terms = result.rows.emplace_back();
        for (std::size_t j = 0; j < row.size(); ++j)
            if (row[j] != 0) terms.push_back({static_cast<int>(j), row[j].as<Real>()});
    };
    for (const auto& row : t.coupling) add_row(row);
    add_row(t.weights);
    return result;
}

template <class Real>
formula_scheme<Real> to_scheme(const multistep_formula& formula) {
    formula_scheme<Real> result;
    for (const term& t : formula.values) result.values.push_back({t.step, t.weight.as<Real>()});
    for (const term& t : formula.slopes) result.slopes.push_back({t.step, t.weight.as<Real>()});
    return result;
}

template <class Real>
scheme<Real> to_scheme(const method& m) {
    validate(m);
    scheme<Real> result;
    const auto* multistep = std::get_if<multistep_method>(&m);
    result.one_step = to_scheme<Real>(multistep != nullptr ? multistep->starter : std::get<tableau>(m));
    if (multistep == nullptr) return result;
    result.multistep = true;
    result.starting_rows = starting_rows(m);
    result.predictor = to_scheme<Real>(multistep->predictor);
    if (multistep->corrector) {
        result.corrector = to_scheme<Real>(*multistep->corrector);
        result.corrections = multistep->corrections;
        result.tolerance = multistep->tolerance.value_or(0);
        result.mode = multistep->mode;
    }
    return result;
}

} // namespace odecheck::solver::detail
