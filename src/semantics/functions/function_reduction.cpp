// e: expression   n: numeral   v: value, a numeral or a `fun`   E: a context, with one hole []
//
//  by name    E ::= [] | -E | E op e | n op E | E e
//  by value   those, and  v E | let x = E in e

#include "semantics/functions/function_reduction.hpp"

namespace impcheck {

Integer FunctionReduction::reduce(const Node& expression, Halt ifFunction) {
  context_.assign(1, {Node(Kind::Skip)});
  TermId focus = workspace_.load(expression);
  while (focus != noTerm) {
    if (workspace_.isCluttered() && !sweep(focus)) return Integer::none();
    const bool isValue = terms_.kind(focus) == Kind::Num || terms_.kind(focus) == Kind::Fun;
    if (isValue && context_.size() == 1) break;
    focus = isValue ? plug(focus) : descend(focus);
  }
  return workspace_.deliver(focus, ifFunction);
}

TermId FunctionReduction::descend(TermId focus) {
  const Node node = terms_[focus];
  if (arity(node.kind()) == 0 || (node.kind() == Kind::Let && !run_.callsByValue())) {
    return contract(node);
  }
  if (context_.size() > deepestEvaluation) return workspace_.halt(Halt::TermSize);
  context_.push_back({node});
  return node.first();
}

TermId FunctionReduction::plug(TermId value) {
  Frame& frame = context_.back();
  const Kind kind = frame.node.kind();
  if (!isFunctionForm(kind) && terms_.kind(value) == Kind::Fun)
    return workspace_.halt(Halt::FunctionAsNumber);
  frame.node.setChild(frame.hole, value);
  const bool hasRight =
      isFunctionForm(kind) ? kind == Kind::App && run_.callsByValue() : arity(kind) == 2;
  if (frame.hole == 0 && hasRight) {
    if (isConnective(kind) && run_.skipsRight(kind, terms_.valueOf(terms_[value]))) {
      context_.pop_back();
      return value;
    }
    frame = {frame.node, 1};
    return frame.node.second();
  }
  const Node redex = frame.node;
  context_.pop_back();
  return contract(redex);
}

TermId FunctionReduction::contract(const Node& redex) {
  const auto operand = [&](std::size_t child) {
    return terms_.valueOf(terms_[redex.child(child)]);
  };
  //  n1 op n2 → the result of the operator
  if (isArithmetic(redex.kind()))
    return numeral(run_.compute(redex.kind(), operand(0), operand(1)));
  //  A truth value is the numeral 1 or 0.
  if (sortOf(redex.kind()) == Sort::Bexp) {
    const std::size_t count = arity(redex.kind());
    return numeral(
        Operators::logical(redex.kind(), count > 0 ? operand(0) : 0, count > 1 ? operand(1) : 0));
  }
  switch (redex.kind().asAexp()) {
    //  x → s(x),   -n → its negation
    case Kind::Var: return numeral(run_.read(redex.var()));
    case Kind::Neg:
    case Kind::Abs: return numeral(run_.operators().unary(redex.kind(), operand(0)));
    case Kind::Cell: return numeral(run_.readCell(redex, operand(0)));
    //  (if true then e1 else e2) → e1,   (if false then e1 else e2) → e2
    case Kind::Cond: return redex.child(operand(0).isZero() ? 2 : 1);
    //  let x = e1 in e2 → e2[x ↦ e1]
    case Kind::Let: return workspace_.call(redex, redex.first(), context_.back().watch);
    //  (fun x -> e1) e2 → e1[x ↦ e2]
    case Kind::App: {
      const Node function = terms_[redex.first()];
      if (function.kind() != Kind::Fun) return workspace_.halt(Halt::NumberApplied);
      return workspace_.call(function, redex.second(), context_.back().watch);
    }
    case Kind::Num:  // these two are values
    case Kind::Fun:
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  unexpectedKind(redex.kind());
}

TermId FunctionReduction::numeral(const Integer& value) {
  return value.isNone() ? noTerm : terms_.number(value);
}

bool FunctionReduction::sweep(TermId& focus) {
  std::vector<TermId> nodes(context_.size());
  std::vector<TermId*> roots{&focus};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i] = terms_.add(context_[i].node);
    roots.insert(roots.end(), {&nodes[i], &context_[i].watch.term});
  }
  const bool fits = workspace_.sweep({}, roots);
  for (std::size_t i = 0; i < nodes.size(); ++i) context_[i].node = terms_[nodes[i]];
  return fits;
}

}  // namespace impcheck
