// a: arithmetic expression   b: condition   c: command   s: state

#include "semantics/small_step/small_step.hpp"

#include "language/lowering/lowering.hpp"
#include "semantics/small_step/unfolding.hpp"

namespace impcheck {

//  <c1, s> → s'
//  ────────────────────── seq-done
//  <c1; c2, s> → <c2, s'>
inline TermId SmallStep::done() {
  if (following_.empty()) return noTerm;
  const TermId next = terms_[following_.back()].second();
  following_.pop_back();
  return next;
}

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
    unfolding = unfoldLoop(loop, terms_[loop], [&](const Node& node) {
      // The `;` before the next round is marked too, since a `break` drops everything up to it.
      const bool goesRound = node.kind() == Kind::Seq && node.second() == loop;
      return terms_.add(goesRound ? node.withVar(ofUnfoldedLoop) : node);
    });
    loopsMet_.push_back(loop);
  }
  return unfolding;
}

//  <break; c, s> → <break, s>, unless c is the next round of a loop: then it is → s
TermId SmallStep::leaveLoop() {
  while (!following_.empty() && !isFromLoop(terms_[following_.back()])) following_.pop_back();
  if (following_.empty()) {
    run_.finish(Completion::Break);
    return noTerm;
  }
  following_.pop_back();
  run_.leaveLoop(following_.size());
  return done();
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
    case Kind::Assign:
      return run_.write(node.var(), expressions_.reduce(node.first())) == Completion::Normal
                 ? done()
                 : noTerm;
    case Kind::If: return branch(node);
    case Kind::While:
    case Kind::Loop: return unfold(focus);
    case Kind::Break: return leaveLoop();
    case Kind::Abort: run_.halt(Halt::Abort); return noTerm;  // no rule
    case Kind::Seq:
    case Kind::Choice:  // a function cannot give several results
    case Kind::Par: break;
  }
  unexpectedKind(node.kind());
}

void SmallStep::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
  const Lowered lowered(terms_, term);
  term = lowered.term();
  run_.start(initial, budget, outcomes);
  if (terms_.sortOf(term) != Sort::Com) return run_.yield(expressions_.reduce(term, Halt::None));
  const ScratchTerms scratch(terms_);
  for (const TermId loop : loopsMet_) unfolded_[slot(loop)] = noTerm;
  loopsMet_.clear();
  following_.clear();
  if (unfolded_.size() < terms_.size()) unfolded_.resize(terms_.size(), noTerm);
  while (term != noTerm) term = step(term);
}

}  // namespace impcheck
