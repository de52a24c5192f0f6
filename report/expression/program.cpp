#include "expression/program.hpp"

#include <bit>

namespace odecheck::expression {
namespace {

std::uint32_t new_register(program& code, double value) {
    code.registers.push_back(value);
    return static_cast<std::uint32_t>(code.registers.size() - 1);
}

std::uint32_t emit(program& code, const node& tree) {
    if (tree.shape == form::number) return new_register(code, tree.number);
    if (tree.shape == form::name) {
        code.reads_time = code.reads_time || tree.symbol == 0;
        return static_cast<std::uint32_t>(tree.symbol);
    }
    program::instruction step{.code = tree.callee->code, .result = 0, .operands = {}, .apply = tree.callee->apply};
    for (std::size_t i = 0; i < step.operands.size(); ++i)
        step.operands[i] = i < tree.operands.size() ? emit(code, tree.operands[i]) : step.operands[0];
    if (tree.is(op::power) && tree.operands[1].shape == form::number && tree.operands[1].number == 2) {
        step.code = op::multiply;
        step.operands[1] = step.operands[0];
    }
    step.result = new_register(code, 0);
    code.instructions.push_back(step);
    return step.result;
}

} // namespace

program compile(std::span<const node> outputs, std::size_t variables, std::size_t parameters) {
    program code;
    code.variables = variables;
    code.registers.resize(1 + variables + parameters);
    for (const node& tree : outputs) code.outputs.push_back(emit(code, tree));
    return code;
}

void block_machine::call(const program::instruction& step, block& result, const std::array<const block*, 4>& operands) {
    // Neighbouring lanes often agree, as all do in cos(t): one call then serves them.
    using bits = std::array<std::uint64_t, 4>;
    bits previous{};
    for (std::size_t i = 0; i < block::width; ++i) {
        const std::array arguments{operands[0]->lane[i], operands[1]->lane[i], operands[2]->lane[i],
                                   operands[3]->lane[i]};
        const auto current = std::bit_cast<bits>(arguments);
        result.lane[i] = i > 0 && current == previous ? result.lane[i - 1] : step.apply(arguments.data());
        previous = current;
    }
}

} // namespace odecheck::expression
