// e: expression   v: value   E: a context, with one hole []

#include "semantics/small_step/reduction.hpp"

namespace impcheck {

//  v1 op v2 → the result of the operator
[[gnu::always_inline]] inline Integer Reduction::contract(Kind op, const Integer& left,
                                                          const Integer& right) {
  if (isArithmetic(op)) return run_.compute(op, left, right);
  if (isComparison(op)) return Integer::small(Operators::compare(op, left, right) ? 1 : 0);
  return left.isZero() == (op == Kind::And) ? left : right;
}

//  op v → the result of the operator,   x[n] → s(x)(n)
inline Integer Reduction::contract(const Node& op, const Integer& operand) {
  if (op.kind() == Kind::Not) return operand.isZero() ? 1 : 0;
  if (op.kind() == Kind::Cell) return run_.readCell(op, operand);
  return run_.operators().unary(op.kind(), operand);
}

/// The value of a node that is not an operator; nothing for one whose operands are reduced first.
inline std::optional<Integer> Reduction::withoutOperands(const Node& node) {
  switch (node.kind().asAexp()) {
    case Kind::Num:
    case Kind::Var: return leafValue(node);
    case Kind::Neg:
    case Kind::Abs:
    case Kind::Cond:
    case Kind::Cell: return {};
    case Kind::Fun:
    case Kind::App:
    case Kind::Let: return functions_.reduce(node, Halt::FunctionAsNumber);
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  switch (node.kind().asBexp()) {
    case Kind::True: return 1;
    case Kind::False: return 0;
    case Kind::Not:
    case Kind::And:
    case Kind::Or: return {};
    case Kind::Implies:
    case Kind::Forall:
    case Kind::Exists: break;
  }
  unexpectedKind(node.kind());
}

//  E ::= [] | op E | E op e | v op E | x[E] | (if E then e else e)
//  Finds the leftmost redex below `node`, and gives its value with its context on the stack.
[[gnu::always_inline]] inline Integer Reduction::descend(const Node* node) {
  for (;; node = &terms_[node->first()]) {
    if (isLeaf(*node)) return leafValue(*node);
    if (!isArithmetic(node->kind()) && !isComparison(node->kind())) {
      if (std::optional<Integer> value = withoutOperands(*node)) return std::move(*value);
    }
    const bool binary = node->second() != noTerm;
    if (binary && isLeaf(terms_[node->first()]) && isLeaf(terms_[node->second()])) {
      const Integer left = leafValue(terms_[node->first()]);
      if (left.isNone()) return Integer::none();
      const Integer right = leafValue(terms_[node->second()]);
      return right.isNone() ? Integer::none() : contract(node->kind(), left, right);
    }
    context_.push_back({node, Integer::none()});
  }
}

Integer Reduction::reduceCompound(const Node& expression, Halt ifFunction) {
  for (const Node* next = &expression;;) {
    Integer value = descend(next);
    // Put the value in the hole, and contract until an operand is left to reduce.
    for (;; context_.pop_back()) {
      if (context_.empty() || value.isNone()) {
        context_.clear();
        return value;
      }
      Frame& frame = context_.back();
      const Kind op = frame.op->kind();
      if (!frame.left.isNone()) {
        value = contract(op, frame.left, value);
      } else if (op == Kind::Cond) {
        const TermId branch = value.isZero() ? frame.op->third() : frame.op->second();
        context_.pop_back();
        if (context_.empty()) return reduce(branch, ifFunction);
        next = &terms_[branch];
        break;
      } else if (frame.op->second() == noTerm) {
        value = contract(*frame.op, value);
      } else if (!isConnective(op) || run_.strictLogic() || value.isZero() != (op == Kind::And)) {
        frame.left = std::move(value);
        next = &terms_[frame.op->second()];
        break;
      }
      // Otherwise `false and e → false`, or `true or e → true`: the value stays.
    }
  }
}

}  // namespace impcheck
