// Equations compiled to a flat list of instructions, which runs on numbers and on blocks with the same bits.
#pragma once

#include "expression/tree.hpp"

#include <odecheck/solver/block.hpp>

#include <array>
#include <cstdint>
#include <span>

namespace odecheck::expression {

/// Registers: the time, the variables, the parameters, then constants and results. A name's symbol is its register.
struct program {
    struct instruction {
        op code;
        std::uint32_t result;
        std::array<std::uint32_t, 4> operands;
        double (*apply)(const double*);
    };

    std::size_t variables = 0;
    /// The registers before the first run: the constants are in place.
    std::vector<double> registers;
    std::vector<instruction> instructions;
    std::vector<std::uint32_t> outputs;
    bool reads_time = false;
};

/// The trees hold only numbers, names and functions that work element by element.
program compile(std::span<const node> outputs, std::size_t variables, std::size_t parameters);

/// Runs a program on numbers.
class machine {
public:
    /// The program must outlive its use here.
    void load(const program& code, std::span<const double> parameters) {
        code_ = &code;
        registers_ = code.registers;
        for (std::size_t i = 0; i < parameters.size(); ++i) registers_[1 + code.variables + i] = parameters[i];
    }

    void operator()(double t, std::span<const double> y, std::span<double> outputs) {
        double* r = registers_.data();
        r[0] = t;
        for (std::size_t i = 0; i < y.size(); ++i) r[1 + i] = y[i];
        for (const program::instruction& step : code_->instructions) {
            const auto [a, b, c, d] = step.operands;
            switch (step.code) {
            case op::add: r[step.result] = r[a] + r[b]; break;
            case op::subtract: r[step.result] = r[a] - r[b]; break;
            case op::multiply: r[step.result] = r[a] * r[b]; break;
            case op::divide: r[step.result] = r[a] / r[b]; break;
            case op::negate: r[step.result] = -r[a]; break;
            default: r[step.result] = step.apply(std::array{r[a], r[b], r[c], r[d]}.data());
            }
        }
        for (std::size_t i = 0; i < outputs.size(); ++i) outputs[i] = r[code_->outputs[i]];
    }

private:
    const program* code_ = nullptr;
    std::vector<double> registers_;
};

/// Runs a program on blocks, in the form that solver::integrate_many calls.
class block_machine {
public:
    using block = solver::block;

    void load(const program& code) {
        code_ = &code;
        registers_.resize(code.registers.size());
        for (std::size_t i = 0; i < registers_.size(); ++i) registers_[i].lane.fill(code.registers[i]);
    }

    void operator()(double t, std::span<const block> y, std::span<const block> parameters, std::span<block> outputs) {
        const auto read = [&](std::size_t r) -> const block& {
            if (r == 0 || r > y.size() + parameters.size()) return registers_[r];
            return r <= y.size() ? y[r - 1] : parameters[r - 1 - y.size()];
        };
        if (code_->reads_time) registers_[0].lane.fill(t);
        for (const program::instruction& step : code_->instructions) {
            block& result = registers_[step.result];
            const block& a = read(step.operands[0]);
            const block& b = read(step.operands[1]);
            switch (step.code) {
            case op::add: each_lane(result, [](double p, double q) { return p + q; }, a, b); break;
            case op::subtract: each_lane(result, [](double p, double q) { return p - q; }, a, b); break;
            case op::multiply: each_lane(result, [](double p, double q) { return p * q; }, a, b); break;
            case op::divide: each_lane(result, [](double p, double q) { return p / q; }, a, b); break;
            case op::negate: each_lane(result, [](double p) { return -p; }, a); break;
            default: call(step, result, {&a, &b, &read(step.operands[2]), &read(step.operands[3])});
            }
        }
        for (std::size_t i = 0; i < outputs.size(); ++i)
            each_lane(outputs[i], [](double p) { return p; }, read(code_->outputs[i]));
    }

private:
    static void call(const program::instruction& step, block& result, const std::array<const block*, 4>& operands);

    const program* code_ = nullptr;
    std::vector<block> registers_;
};

} // namespace odecheck::expression
