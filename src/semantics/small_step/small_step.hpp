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
      : terms_(terms), run_(settings), expressions_(terms, run_) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  // Each of these makes a step and gives the new focus, or `noTerm` if the run is over.
  TermId step(TermId focus);
  TermId done();
  TermId branch(const Node& conditional);
  TermId leaveLoop();
  TermId unfold(TermId loop);

  Terms& terms_;
  Execution run_;
  Reduction expressions_;
  /// The `;`s above the focus, innermost last. The second part of each is still to run.
  std::vector<TermId> following_;
  /// By loop: its unfolding, made once per run. `loopsMet_` lists the entries to forget.
  std::vector<TermId> unfolded_;
  std::vector<TermId> loopsMet_;
};

}  // namespace impcheck
