#pragma once

#include <vector>

#include "semantics/runtime/evaluator.hpp"
#include "semantics/small_step/reduction.hpp"

namespace impcheck {

/// Structural operational semantics at statement level, run until no step is left.
///
/// The configuration `<(c; c2); c3, s>` is kept as the command `c` in focus and the stack of
/// commands that follow it, so a step rebuilds nothing and a run takes constant memory.
/// `step_rules.cpp` has the same rules as a relation on whole terms, which gives sequences.
class SmallStep final : public Evaluator {
 public:
  SmallStep(Terms& terms, const Settings& settings)
      : terms_(terms), settings_(settings), run_(settings), expressions_(terms, run_) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  // Each of these makes a step and gives the new focus, or `noTerm` if the run is over.
  TermId step(TermId focus);
  TermId done();
  TermId branch(const Node& conditional);
  TermId unfold(TermId loop);
  TermId doneIf(Completion completion) {
    return completion == Completion::Normal ? done() : noTerm;
  }

  // These are in small_step_contexts.cpp.
  TermId enter(TermId block);
  TermId call(TermId command);
  TermId leaveBlock();
  TermId unwind(Completion completion);
  TermId skip();
  void bind(TermId binder, Value value);
  void leave(const Node& context);

  // These are in small_step_effects.cpp.
  TermId effect(const Node& c);
  Completion assignAll(const Node& c);
  std::optional<Value> value(TermId a);

  /// The mark of the `;` between the body and the step of a `loop`.
  static constexpr Var beforeStep{2};
  /// An abrupt ending that waits while the last part of a `finally` runs.
  struct Suspended {
    Completion completion;
    Var exception;
    Integer returned;
  };

  Terms& terms_;
  Settings settings_;
  Execution run_;
  Reduction expressions_;
  /// The context of the focus, innermost last: mostly `;`s, whose second part is still to run, but
  /// also locals, handlers, procedures and calls.
  std::vector<TermId> following_;
  /// For the locals, procedures and suspended endings among them: what each must remember.
  std::vector<Value> outerValues_;
  std::vector<TermId> declarations_;
  std::vector<Suspended> suspended_;
  Integer returned_;
  TermId skip_ = noTerm;
  Completion completion_ = Completion::Normal;
  /// By loop: its unfolding, made once per run. `loopsMet_` lists the entries to forget.
  std::vector<TermId> unfolded_;
  std::vector<TermId> loopsMet_;
};

//  <c1, s> → s'
//  ────────────────────── seq-done
//  <c1; c2, s> → <c2, s'>
inline TermId SmallStep::done() {
  if (following_.empty()) return noTerm;
  const Node& context = terms_[following_.back()];
  if (context.kind() != Kind::Seq) [[unlikely]]
    return leaveBlock();
  following_.pop_back();
  return context.second();
}

}  // namespace impcheck
