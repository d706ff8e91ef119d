// a: expression   n: numeral   v: value, a numeral or a `fun`. The read-only state is left out.

#include "semantics/functions/big_step_functions.hpp"

namespace impcheck {

Integer BigStepFunctions::evaluate(const Node& a, Halt ifFunction) {
  return workspace_.deliver(value(workspace_.load(a), 0), ifFunction);
}

//  a1 ⇓ fun x -> a    a2 ⇓ v2    a[x ↦ v2] ⇓ v               a1 ⇓ v1    a2[x ↦ v1] ⇓ v
//  ─────────────────────────────────────────── app-value     ───────────────────────── let-value
//  a1 a2 ⇓ v                                                 let x = a1 in a2 ⇓ v
//
//  a1 ⇓ fun x -> a    a[x ↦ a2] ⇓ v              a2[x ↦ a1] ⇓ v
//  ──────────────────────────────── app-name     ──────────────────── let-name     ───── value
//  a1 a2 ⇓ v                                     let x = a1 in a2 ⇓ v              v ⇓ v
//
// A rule's last premise is the next iteration of the loop. If a term recurs there, it has no
// derivation.
TermId BigStepFunctions::value(TermId a, std::size_t depth) {
  if (depth > deepestEvaluation) return workspace_.halt(Halt::TermSize);
  const Terms::Mark floor = terms_.mark();
  for (CallWorkspace::Watch watch; a != noTerm;) {
    if (workspace_.isCluttered() && !workspace_.sweep(floor, std::array{&a, &watch.term})) break;
    Node binder = terms_[a];
    if (binder.kind() == Kind::Num || binder.kind() == Kind::Fun) return a;
    if (binder.kind() == Kind::Cond) {
      const Integer guard = number(binder.first(), depth + 1);
      a = guard.isNone() ? noTerm : binder.child(guard.isZero() ? 2 : 1);
      continue;
    }
    if (!isFunctionForm(binder.kind())) {
      const Integer n = operation(binder, depth + 1);
      terms_.release(floor);
      return n.isNone() ? noTerm : terms_.number(n);
    }
    TermId argument = binder.first();
    if (binder.kind() == Kind::App) {
      argument = binder.second();
      const TermId function = value(binder.first(), depth + 1);
      if (function == noTerm) break;
      binder = terms_[function];
    }
    if (run_.callsByValue()) argument = value(argument, depth + 1);
    if (argument == noTerm) break;
    if (binder.kind() == Kind::Num) return workspace_.halt(Halt::NumberApplied);  // no rule
    a = workspace_.call(binder, argument, watch);
  }
  return noTerm;
}

Integer BigStepFunctions::number(TermId a, std::size_t depth) {
  return workspace_.deliver(value(a, depth), Halt::FunctionAsNumber);
}

/// The rules of the core, whose premises must give numbers. Truth values are 1 and 0.
Integer BigStepFunctions::operation(const Node& a, std::size_t depth) {
  std::array<Integer, 2> operands;
  for (std::size_t i = 0; i < std::min(arity(a.kind()), operands.size()); ++i) {
    operands.at(i) = number(a.child(i), depth);
    if (operands.at(i).isNone()) return Integer::none();
    if (i == 0 && run_.skipsRight(a.kind(), operands[0])) return operands[0];
  }
  const auto& [left, right] = operands;
  if (sortOf(a.kind()) == Sort::Bexp) return Operators::logical(a.kind(), left, right);
  if (isArithmetic(a.kind())) return run_.compute(a.kind(), left, right);
  switch (a.kind().asAexp()) {
    case Kind::Var: return run_.read(a.var());
    case Kind::Neg:
    case Kind::Abs: return run_.operators().unary(a.kind(), left);
    case Kind::Cell: return run_.readCell(a, left);
    case Kind::Factorial: return factorial(left);
    case Kind::Sum: return sum(a, left, right, depth);
    case Kind::Num:  // `value` has taken these
    case Kind::Cond:
    case Kind::Fun:
    case Kind::App:
    case Kind::Let: break;
  }
  unexpectedKind(a.kind());
}

// In an assertion, a function may have a factorial or a sum inside it. Each factor and each term
// costs what a call does.

Integer BigStepFunctions::factorial(const Integer& n) {
  Integer product = 1;
  for (Integer factor = 2; factor <= n && !product.isNone(); factor = factor + 1) {
    product = run_.call() ? run_.compute(Kind::Mul, product, factor) : Integer::none();
  }
  return product;
}

Integer BigStepFunctions::sum(const Node& a, const Integer& low, const Integer& high,
                              std::size_t depth) {
  Integer total = 0;
  for (Integer index = low; index <= high && !total.isNone(); index = index + 1) {
    const ScratchTerms scratch(terms_);
    const TermId numeral = terms_.number(index);
    const Integer term = number(terms_.add(Node(Kind::Let, a.var(), numeral, a.third())), depth);
    total = term.isNone() ? term : run_.compute(Kind::Add, total, term);
  }
  return total;
}

}  // namespace impcheck
