#pragma once
// What the benchmarks share: the logistic equation, for many rates and capacities.

#include <benchmark/benchmark.h>
#include <odecheck/solver/ensemble.hpp>

namespace odecheck::workload {

constexpr std::size_t short_run = 20;
constexpr std::size_t million = 1'000'000;

inline double logistic_slope(double p, double rate, double capacity) { return rate * p * (1 - p / capacity); }

struct many_runs {
    std::vector<double> initial;
    std::vector<double> rates;
    std::vector<double> capacities;
    std::vector<double> results;

    explicit many_runs(std::size_t count) : initial(count, 1e6), rates(count), capacities(count), results(count) {
        for (std::size_t i = 0; i < count; ++i) {
            rates[i] = 0.01 + 1e-5 * static_cast<double>(i % 1000);
            capacities[i] = 2e6 + static_cast<double>(i);
        }
    }

    solver::ensemble ensemble() { return {{initial}, {rates, capacities}, {results}}; }

    /// The ratios are printed only between benchmarks that came to the same result.
    void report(benchmark::State& state) const { state.counters["result"] = results.back(); }
};

} // namespace odecheck::workload
