// a: arithmetic expression   b: condition   c: command   n: number   t: truth value   s: state

#include "semantics/big_step/big_step.hpp"

#include "language/lowering/lowering.hpp"

namespace impcheck {

//  ──────────── num     ─────────────── var
//  <n, s> ⇓ n           <x, s> ⇓ s(x)
[[gnu::always_inline]] inline Integer BigStep::number(TermId a, Halt ifFunction) {
  const Node& node = terms_[a];
  if (node.kind() == Kind::Var) return run_.read(node.var());
  if (node.kind() == Kind::Num) return run_.operators().literal(terms_.valueOf(node));
  return isArithmetic(node.kind()) ? operation(node) : otherNumber(node, ifFunction);
}

//  <a1, s> ⇓ n1    <a2, s> ⇓ n2
//  ──────────────────────────── op
//  <a1 op a2, s> ⇓ n1 op n2
Integer BigStep::operation(const Node& a) {
  const Integer left = number(a.first());
  if (left.isNone()) return Integer::none();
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

/// `number`, for the forms that are too rare to have it inlined.
Integer BigStep::otherOperand(TermId a, Halt ifFunction) { return number(a, ifFunction); }

Integer BigStep::otherNumber(const Node& a, Halt ifFunction) {
  switch (a.kind().asAexp()) {
    //  <a, s> ⇓ n
    //  ───────────── neg
    //  <-a, s> ⇓ -n
    case Kind::Neg:
    case Kind::Abs: {
      const Integer n = number(a.first());
      return n.isNone() ? n : run_.operators().unary(a.kind(), n);
    }
    //  <b, s> ⇓ true    <a1, s> ⇓ n
    //  ──────────────────────────────── cond-true, and cond-false likewise
    //  <(if b then a1 else a2), s> ⇓ n
    case Kind::Cond: {
      const Truth guard = truth(a.first());
      if (guard == Truth::Halted) return Integer::none();
      return otherOperand(guard == Truth::True ? a.second() : a.third(), ifFunction);
    }
    //  <a, s> ⇓ n
    //  ──────────────────── cell
    //  <x[a], s> ⇓ s(x)(n)
    case Kind::Cell: return run_.readCell(a, number(a.first()));
    case Kind::Fun:
    case Kind::App:
    case Kind::Let: return functions_.evaluate(a, ifFunction);
    case Kind::Num:  // `number` has taken these two
    case Kind::Var:
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  unexpectedKind(a.kind());
}

//  <b, s> ⇓ t               <b1, s> ⇓ false                   <b1, s> ⇓ t1    <b2, s> ⇓ t2
//  ──────────────── not     ────────────────────── and-short  ──────────────────────────── and
//  <not b, s> ⇓ ¬t          <b1 and b2, s> ⇓ false            <b1 and b2, s> ⇓ t1 ∧ t2
Truth BigStep::connective(const Node& b) {
  switch (b.kind().asBexp()) {
    case Kind::True: return Truth::True;
    case Kind::False: return Truth::False;
    case Kind::Not: {
      const Truth t = truth(b.first());
      return t == Truth::Halted ? t : truthOf(t == Truth::False);
    }
    case Kind::And:
    case Kind::Or: {
      const Truth left = truth(b.first());
      const bool settled = left == truthOf(b.kind() == Kind::Or);
      if (left == Truth::Halted || (settled && !run_.strictLogic())) return left;
      const Truth right = truth(b.second());
      return settled && right != Truth::Halted ? left : right;
    }
    case Kind::Implies:
    case Kind::Forall:
    case Kind::Exists: break;
  }
  unexpectedKind(b.kind());
}

// A rule's last premise is the next turn of the loop, so long sequences use no call stack.
Completion BigStep::execute(TermId c, std::size_t depth) {
  for (;;) {
    const Node& node = terms_[c];
    switch (node.kind().asCom()) {
      //  ───────────── skip
      //  <skip, s> ⇓ s
      case Kind::Skip: return Completion::Normal;

      //  <a, s> ⇓ n
      //  ────────────────────── assign
      //  <x := a, s> ⇓ s[x ↦ n]
      case Kind::Assign: return run_.write(node.var(), number(node.first(), Halt::FunctionStored));

      //  <c1, s> ⇓ s'    <c2, s'> ⇓ s''
      //  ────────────────────────────── seq
      //  <c1; c2, s> ⇓ s''
      case Kind::Seq:
        if (const Completion first = execute(node.first(), depth); first != Completion::Normal)
          return first;
        c = node.second();
        continue;

      //  <b, s> ⇓ true    <c1, s> ⇓ s'
      //  ────────────────────────────── if-true, and if-false likewise
      //  <if b then c1 else c2, s> ⇓ s'
      case Kind::If: {
        const Truth guard = truth(node.first());
        if (guard == Truth::Halted) return Completion::Halted;
        c = guard == Truth::True ? node.second() : node.third();
        continue;
      }

      case Kind::While: return loop<false>(node, depth);
      case Kind::Loop: return loop<true>(node, depth);
      case Kind::Abort:
        return run_.stop(Halt::Abort);  // no rule

      //  ───────────────────── break, and the others likewise
      //  <break, s> ⇓ break, s
      case Kind::Break: return Completion::Break;
      case Kind::Continue: return Completion::Continue;
      case Kind::Exit: return Completion::Exit;
      case Kind::Throw:
      case Kind::ThrowNamed: return run_.raise(exceptionOf(terms_, node));

      //  <b, s> ⇓ true
      //  ───────────────── assume
      //  <assume b, s> ⇓ s
      case Kind::Assume: {
        const Truth guard = truth(node.first());
        if (guard == Truth::False) return run_.stop(Halt::Dropped);
        return guard == Truth::True ? Completion::Normal : Completion::Halted;
      }

      case Kind::AssignAll:
      case Kind::AssignCell:
      case Kind::AssignArray:
      case Kind::NewArray:
      case Kind::Print:
      case Kind::PrintText:
      case Kind::Read:
      case Kind::Return: return effect(node);
      case Kind::Local: return local(node, depth);
      case Kind::Catch:
      case Kind::CatchNamed: return handler(node, depth);
      case Kind::Finally: return finalizer(node, depth);
      case Kind::Procedures: return procedures(node, depth);
      case Kind::Call:
      case Kind::CallInto: return call(node, depth);

      case Kind::Choice:  // a function cannot give several results
      case Kind::Par:
      case Kind::Havoc:
      case Kind::GuardedIf:
      case Kind::GuardedDo:
      case Kind::Round:  // only steps make these
      case Kind::Frame:
      case Kind::FrameInto: break;
    }
    unexpectedKind(node.kind());
  }
}

//  <b, s> ⇓ true   <c, s> ⇓ s'   <while b do c, s'> ⇓ s''     <b, s> ⇓ false
//  ─────────────────────────────────────────── while-true     ───────────────────── while-false
//  <while b do c, s> ⇓ s''                                    <while b do c, s> ⇓ s
template <bool HasStep>
Completion BigStep::loop(const Node& node, std::size_t depth) {
  for (;;) {
    const Truth guard = truth(node.first());
    if (guard == Truth::False) return run_.leaveLoop(depth);
    if (guard == Truth::Halted || !run_.iterate(depth)) return Completion::Halted;
    Completion round = execute(node.second(), depth + 1);
    if (HasStep && goesOn(round)) round = execute(node.third(), depth + 1);
    if (!goesOn(round)) return run_.leaveLoop(depth, round);
  }
}

void BigStep::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
  const Lowered lowered(terms_, term, settings_);
  run_.start(initial, budget, outcomes);
  const Sort sort = terms_.sortOf(term);
  if (sort == Sort::Com) return run_.finish(execute(lowered.term(), 0));
  run_.yield(sort == Sort::Bexp ? valueOf(truth(lowered.term()))
                                : number(lowered.term(), Halt::None));
}

}  // namespace impcheck
