// a: arithmetic expression   b: condition   c: command   n: number   t: truth value   s: state

#include "semantics/big_step/big_step.hpp"

#include <stdexcept>

namespace impcheck {

//  ──────────── num     ─────────────── var
//  <n, s> ⇓ n           <x, s> ⇓ s(x)
[[gnu::always_inline]] inline Integer BigStep::number(TermId a, Halt ifFunction) {
  const Node& node = terms_[a];
  if (node.kind() == Kind::Var) return run_.read(node.var());
  if (node.kind() == Kind::Num) return run_.operators().literal(terms_.valueOf(node));
  if (node.kind() > Kind::Mod) [[unlikely]]
    return functions_.evaluate(node, ifFunction);
  return operation(node);
}

//  <a, s> ⇓ n             <a1, s> ⇓ n1    <a2, s> ⇓ n2
//  ───────────── neg      ──────────────────────────── op
//  <-a, s> ⇓ -n           <a1 op a2, s> ⇓ n1 op n2
Integer BigStep::operation(const Node& a) {
  const Integer left = number(a.first());
  if (left.isNone()) return Integer::none();
  if (a.kind() == Kind::Neg) return run_.operators().negate(left);
  const Integer right = number(a.second());
  if (right.isNone()) return Integer::none();
  return run_.compute(a.kind(), left, right);
}

//  <a1, s> ⇓ n1    <a2, s> ⇓ n2
//  ──────────────────────────── compare
//  <a1 rel a2, s> ⇓ n1 rel n2
[[gnu::always_inline]] inline Truth BigStep::truth(TermId b) {
  const Node& node = terms_[b];
  if (!isComparison(node.kind())) return connective(node);
  const Integer left = number(node.first());
  if (left.isNone()) return Truth::Halted;
  const Integer right = number(node.second());
  if (right.isNone()) return Truth::Halted;
  return truthOf(Operators::compare(node.kind(), left, right));
}

//  <b, s> ⇓ t               <b1, s> ⇓ false                   <b1, s> ⇓ t1    <b2, s> ⇓ t2
//  ──────────────── not     ────────────────────── and-short  ──────────────────────────── and
//  <not b, s> ⇓ ¬t          <b1 and b2, s> ⇓ false            <b1 and b2, s> ⇓ t1 ∧ t2
Truth BigStep::connective(const Node& b) {
  if (b.kind() == Kind::True) return Truth::True;
  if (b.kind() == Kind::False) return Truth::False;
  const Truth left = truth(b.first());
  if (left == Truth::Halted) return left;
  if (b.kind() == Kind::Not) return truthOf(left == Truth::False);
  const bool settled = left == truthOf(b.kind() == Kind::Or);
  if (settled && !run_.strictLogic()) return left;
  const Truth right = truth(b.second());
  return settled && right != Truth::Halted ? left : right;
}

// A rule's last premise is the next turn of the loop, so long sequences use no call stack.
bool BigStep::execute(TermId c, std::size_t depth) {
  for (;;) {
    const Node& node = terms_[c];
    switch (node.kind()) {
      //  ───────────── skip
      //  <skip, s> ⇓ s
      case Kind::Skip: return true;

      //  <a, s> ⇓ n
      //  ────────────────────── assign
      //  <x := a, s> ⇓ s[x ↦ n]
      case Kind::Assign: return run_.write(node.var(), number(node.first(), Halt::FunctionStored));

      //  <c1, s> ⇓ s'    <c2, s'> ⇓ s''
      //  ────────────────────────────── seq
      //  <c1; c2, s> ⇓ s''
      case Kind::Seq:
        if (!execute(node.first(), depth)) return false;
        c = node.second();
        break;

      //  <b, s> ⇓ true    <c1, s> ⇓ s'
      //  ────────────────────────────── if-true, and if-false likewise
      //  <if b then c1 else c2, s> ⇓ s'
      case Kind::If: {
        const Truth guard = truth(node.first());
        if (guard == Truth::Halted) return false;
        c = guard == Truth::True ? node.second() : node.third();
        break;
      }

      case Kind::While: return whileLoop(node, depth);
      case Kind::Repeat: return repeatLoop(node, depth);
      case Kind::Abort: return run_.halt(Halt::Abort);  // no rule
      default: throw std::logic_error("the big-step function got a term with several runs");
    }
  }
}

//  <b, s> ⇓ true   <c, s> ⇓ s'   <while b do c, s'> ⇓ s''     <b, s> ⇓ false
//  ─────────────────────────────────────────── while-true     ───────────────────── while-false
//  <while b do c, s> ⇓ s''                                    <while b do c, s> ⇓ s
bool BigStep::whileLoop(const Node& loop, std::size_t depth) {
  for (;;) {
    const Truth guard = truth(loop.first());
    if (guard != Truth::True) return guard == Truth::False && run_.leaveLoop(depth);
    if (!run_.iterate(depth) || !execute(loop.second(), depth + 1)) return false;
  }
}

//  <c, s> ⇓ s'    <b, s'> ⇓ true                <c, s> ⇓ s'   <b, s'> ⇓ false   <R, s'> ⇓ s''
//  ───────────────────────────── repeat-true    ──────────────────────────────── repeat-false
//  <R, s> ⇓ s'                                  <R, s> ⇓ s''        R is repeat c until b
bool BigStep::repeatLoop(const Node& loop, std::size_t depth) {
  for (;;) {
    if (!run_.iterate(depth) || !execute(loop.first(), depth + 1)) return false;
    const Truth done = truth(loop.second());
    if (done != Truth::False) return done == Truth::True && run_.leaveLoop(depth);
  }
}

void BigStep::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
  run_.start(initial, budget, outcomes);
  switch (terms_.sortOf(term)) {
    case Sort::Com: execute(term, 0); break;
    case Sort::Bexp: run_.yield(valueOf(truth(term))); break;
    default: run_.yield(number(term, Halt::None));
  }
}

}  // namespace impcheck
