// a: arithmetic expression   b: condition   c: command   s: state

#include "semantics/small_step/small_step.hpp"

#include <stdexcept>

#include "semantics/runtime/unfolding.hpp"

namespace impcheck {

//  <c1, s> → s'
//  ────────────────────── seq-done
//  <c1; c2, s> → <c2, s'>
inline TermId SmallStep::done() {
  if (following_.empty()) return noTerm;
  const TermId next = following_.back();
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
  if (const LoopTest test = loopTestOf(conditional); test != LoopTest::None) {
    if (holds == (test == LoopTest::Repeat)) {
      run_.leaveLoop(following_.size());
    } else if (holds && !run_.iterate(following_.size())) {
      return noTerm;
    }
  }
  return holds ? conditional.second() : conditional.third();
}

//  <while b do c, s> → <if b then (c; while b do c) else skip, s>              while
//  <repeat c until b, s> → <c; if b then skip else (repeat c until b), s>      repeat
inline TermId SmallStep::unfold(TermId loop) {
  TermId& unfolding = unfolded_[slot(loop)];
  if (unfolding == noTerm) {
    unfolding = unfoldLoop(loop, terms_[loop], [&](const Node& node) { return terms_.add(node); });
    loopsMet_.push_back(loop);
  }
  return unfolding;
}

inline TermId SmallStep::step(TermId focus) {
  //  <c1, s> → <c1', s'>
  //  ─────────────────────────── seq-step
  //  <c1; c2, s> → <c1'; c2, s'>
  while (terms_.kind(focus) == Kind::Seq) {
    following_.push_back(terms_[focus].second());
    focus = terms_[focus].first();
  }
  const Node& node = terms_[focus];
  switch (node.kind()) {
    //  <skip, s> → s
    case Kind::Skip: return done();
    //  <x := a, s> → s[x ↦ n]   if a →* n
    case Kind::Assign:
      return run_.write(node.var(), expressions_.reduce(node.first())) ? done() : noTerm;
    case Kind::If: return branch(node);
    case Kind::While: return unfold(focus);
    case Kind::Repeat: return run_.iterate(following_.size()) ? unfold(focus) : noTerm;
    case Kind::Abort: run_.halt(Halt::Abort); return noTerm;  // no rule
    default: throw std::logic_error("the small-step function got a term with several runs");
  }
}

void SmallStep::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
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
