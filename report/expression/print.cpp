#include "expression/print.hpp"

#include "support/text.hpp"

namespace odecheck::expression {
namespace {

std::string all_operands(const node& tree) {
    std::vector<std::string> parts;
    parts.reserve(tree.operands.size());
    for (const node& operand : tree.operands) parts.push_back(to_text(operand));
    return join(parts, ", ");
}

std::string operand_text(const node& tree, std::size_t position) {
    const std::string text = to_text(tree.operands[position]);
    return needs_brackets(tree, position) ? "(" + text + ")" : text;
}

std::string position_text(const node& position) {
    return replace_all(replace_all(to_text(position), " + ", "+"), " - ", "-");
}

std::string call_text(const node& tree) {
    const std::string name(tree.callee->name);
    if (tree.callee->precedence == 0) return name + "(" + all_operands(tree) + ")";
    if (tree.operands.size() == 1) return name + (tree.is(op::negate) ? "" : " ") + operand_text(tree, 0);
    const bool tight = tree.is(op::multiply) || tree.is(op::divide) || tree.is(op::power);
    return operand_text(tree, 0) + (tight ? name : " " + name + " ") + operand_text(tree, 1);
}

} // namespace

bool needs_brackets(const node& parent, std::size_t position) {
    const node& operand = parent.operands[position];
    if (operand.shape == form::number) return operand.number < 0 && (position > 0 || parent.is(op::power));
    if (operand.shape != form::call || operand.callee->precedence == 0) return false;
    if (parent.shape != form::call) return position == 0;
    if (position > 0 && operand.operands.size() == 1) return true;
    const bool binds_first = parent.is(op::power) ? position == 1 : position == 0;
    return operand.callee->precedence < parent.callee->precedence + (binds_first ? 0 : 1);
}

std::string to_text(const node& tree) {
    switch (tree.shape) {
    case form::number:
    case form::name: return tree.text;
    case form::list: return "[" + all_operands(tree) + "]";
    case form::index: return operand_text(tree, 0) + "[" + position_text(tree.operands[1]) + "]";
    case form::slice:
        return operand_text(tree, 0) + "[" + to_text(tree.operands[1]) + ":" +
               (tree.operands.size() > 2 ? to_text(tree.operands[2]) : "") + "]";
    case form::call: break;
    }
    return call_text(tree);
}

} // namespace odecheck::expression
