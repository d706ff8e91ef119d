#pragma once

#include <array>
#include <memory>

#include "check/cases/assertion_judge.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// A statement without metavariables, with its outcomes from one state and what they show.
struct StatementRuns {
  Statement statement;
  std::array<Outcomes, 2> outcomes;
  Comparison comparison;
};

/// Judges the instances of a claim's statements in single states, on the reference evaluator.
class StatementRunner {
 public:
  /// `oracle` may be null, and must outlive the runner.
  StatementRunner(const Claim& claim, Terms& terms, Oracle* oracle);

  AssertionJudge& assertions() { return assertions_; }
  /// A state that does not satisfy a triple's precondition is `Discarded`, and nothing is run.
  void run(StatementRuns& runs, const State& initial, const Budget& budget,
           Observation observation);
  /// Judges the outcomes again, after the caller has learnt more about one.
  void compare(StatementRuns& runs, const State& initial, const Budget& budget,
               Observation observation);

 private:
  void compareFurther(StatementRuns& runs, const State& initial, const Budget& budget,
                      Observation observation);

  Terms& terms_;
  Settings settings_;
  AssertionJudge assertions_;
  bool contrastsCalls_;
  /// By side, since the two may have different conventions.
  std::array<std::unique_ptr<Evaluator>, 2> oneRun_;
  std::array<std::unique_ptr<Evaluator>, 2> allRuns_;  ///< null if no term can have several runs
};

}  // namespace impcheck
