#pragma once

#include <optional>
#include <vector>

#include "semantics/functions/function_reduction.hpp"

namespace impcheck {

/// Reduces an expression to a value, one operator or variable at a time from left to right.
/// It keeps the context of the next redex as a stack, so a step does not rebuild the term.
class Reduction {
 public:
  Reduction(const Terms& terms, Execution& run)
      : terms_(terms), run_(run), functions_(terms, run) {}

  /// The value, with 1 and 0 for true and false, or `none()` if the run halted. A function
  /// halts it with `ifFunction`, or is its result if that is `Halt::None`.
  Integer reduce(TermId expression, Halt ifFunction = Halt::FunctionStored) {
    const Node& node = terms_[expression];
    if (isLeaf(node)) return leafValue(node);
    if (isFunctionForm(node.kind())) [[unlikely]]
      return functions_.reduce(node, ifFunction);
    return reduceCompound(node, ifFunction);
  }

 private:
  /// An operator with a hole: `[] op e2` while `left` is none, and `left op []` after that.
  struct Frame {
    const Node* op;
    Integer left;
  };

  static bool isLeaf(const Node& node) {
    return node.kind() == Kind::Num || node.kind() == Kind::Var;
  }
  Integer leafValue(const Node& node) {
    if (node.kind() == Kind::Var) return run_.read(node.var());
    return run_.operators().literal(terms_.valueOf(node));
  }
  Integer reduceCompound(const Node& expression, Halt ifFunction);
  std::optional<Integer> withoutOperands(const Node& node);
  Integer descend(const Node* node);
  Integer contract(Kind op, const Integer& left, const Integer& right);
  Integer contract(const Node& op, const Integer& operand);

  const Terms& terms_;
  Execution& run_;
  std::vector<Frame> context_;
  FunctionReduction functions_;
};

}  // namespace impcheck
