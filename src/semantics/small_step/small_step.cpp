// a: arithmetic expression   b: condition   c: command   s: state

#include "semantics/small_step/small_step.hpp"

#include "language/lowering/lowering.hpp"
#include "semantics/small_step/unfolding.hpp"

namespace impcheck {

//  b →* true                                      b →* false
//  ─────────────────────────────────── if-true    ─────────────────────────────────── if-false
//  <if b then c1 else c2, s> → <c1, s>            <if b then c1 else c2, s> → <c2, s>
inline TermId SmallStep::branch(const Node& conditional) {
  const Integer guard = expressions_.reduce(conditional.first());
  if (guard.isNone()) return noTerm;
  const bool holds = !guard.isZero();
  if (isFromLoop(conditional)) {
    if (!holds) run_.leaveLoop(following_.size());
    if (holds && !run_.iterate(following_.size())) return noTerm;
  }
  return holds ? conditional.second() : conditional.third();
}

//  <while b do c, s> → <if b then (c; while b do c) else skip, s>      while
inline TermId SmallStep::unfold(TermId loop) {
  TermId& unfolding = unfolded_[slot(loop)];
  if (unfolding == noTerm) {
    // The `;`s after a body are marked too, since a jump drops everything up to one of them.
    const Node node = terms_[loop];
    const TermId round = node.kind() == Kind::While
                             ? node.second()
                             : terms_.add(Node(Kind::Seq, beforeStep, node.second(), node.third()));
    unfolding = unfoldLoop(loop, node.first(), round, Node(Kind::Seq, ofUnfoldedLoop),
                           [&](const Node& part) { return terms_.add(part); });
    loopsMet_.push_back(loop);
  }
  return unfolding;
}

inline TermId SmallStep::step(TermId focus) {
  //  <c1, s> → <c1', s'>
  //  ─────────────────────────── seq-step
  //  <c1; c2, s> → <c1'; c2, s'>
  while (terms_.kind(focus) == Kind::Seq) {
    following_.push_back(focus);
    focus = terms_[focus].first();
  }
  const Node& node = terms_[focus];
  switch (node.kind().asCom()) {
    //  <skip, s> → s
    case Kind::Skip: return done();
    //  <x := a, s> → s[x ↦ n]   if a →* n
    case Kind::Assign: return doneIf(run_.write(node.var(), expressions_.reduce(node.first())));
    case Kind::If: return branch(node);
    case Kind::While:
    case Kind::Loop: return unfold(focus);
    case Kind::Abort: run_.halt(Halt::Abort); return noTerm;  // no rule
    case Kind::Break: return unwind(Completion::Break);
    case Kind::Continue: return unwind(Completion::Continue);
    case Kind::Exit: return unwind(Completion::Exit);
    case Kind::Throw:
    case Kind::ThrowNamed: return unwind(run_.raise(exceptionOf(terms_, node)));
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Assume:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read:
    case Kind::Return: return effect(node);
    case Kind::Local:
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally:
    case Kind::Procedures: return enter(focus);
    case Kind::Call:
    case Kind::CallInto: return call(focus);
    case Kind::Seq:
    case Kind::Choice:  // a function cannot give several results
    case Kind::Par:
    case Kind::Havoc:
    case Kind::GuardedIf:
    case Kind::GuardedDo:
    case Kind::Round:  // the context stands for these
    case Kind::Frame:
    case Kind::FrameInto: break;
  }
  unexpectedKind(node.kind());
}

void SmallStep::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
  const Lowered lowered(terms_, term, settings_, settings_.scope);
  term = lowered.term();
  run_.start(initial, budget, outcomes);
  if (terms_.sortOf(term) != Sort::Com) return run_.yield(expressions_.reduce(term, Halt::None));
  const ScratchTerms scratch(terms_);
  for (const TermId loop : loopsMet_) unfolded_[slot(loop)] = noTerm;
  loopsMet_.clear();
  following_.clear();
  if (unfolded_.size() < terms_.size()) unfolded_.resize(terms_.size(), noTerm);
  outerValues_.clear();
  declarations_.clear();
  suspended_.clear();
  skip_ = noTerm;
  completion_ = Completion::Normal;
  for (;;) {
    while (term != noTerm) term = step(term);
    //  <c, s> → <throw, s>   under `errors raise`, if an operand of c divides by zero
    if (run_.recover(Completion::Halted, following_.size()) != Completion::Throw) break;
    term = unwind(Completion::Throw);
  }
  run_.finish(completion_);
}

}  // namespace impcheck
