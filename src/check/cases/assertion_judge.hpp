#pragma once

#include <map>
#include <optional>
#include <string>

#include "check/cases/comparison.hpp"
#include "check/cases/oracle.hpp"
#include "semantics/assertions/assertion_evaluator.hpp"

namespace impcheck {

/// Judges assertions, and the runs of triples, by evaluation and then by an oracle.
class AssertionJudge {
 public:
  /// `oracle` may be null, and must outlive the judge.
  AssertionJudge(Terms& terms, const Settings& settings, Oracle* oracle = nullptr)
      : terms_(terms), evaluator_(terms, settings), oracle_(oracle) {}

  /// Whether the oracle is asked from now on. An answer costs as much as a thousand cases.
  void consultOracle(bool consult) { consults_ = consult; }

  /// Without the oracle.
  std::optional<bool> evaluate(TermId assertion, const State& state, const Budget& budget) {
    return evaluator_.satisfied(assertion, state, budget);
  }
  std::optional<bool> satisfied(TermId assertion, const State& state, const Budget& budget);
  /// What a finding is worth if it counts only where `condition` is satisfied, which evaluation
  /// may have left open.
  Finding provided(TermId condition, Finding finding, const State& state, const Budget& budget);

  /// Whether the outcomes of a triple's command are as its postcondition asks.
  Comparison comparePostcondition(const Statement& triple, const Outcomes& outcomes,
                                  const Budget& budget);
  /// The first conjunct that is known not to be satisfied, or else all of `assertion`.
  TermId failingConjunct(TermId assertion, const State& state, const Budget& budget);
  /// Why an assertion is not satisfied, to follow its text: such as "is false: n! is 6".
  std::string whyNot(TermId assertion, const State& state, const Budget& budget);

 private:
  std::string valuesOfSides(const Node& comparison, const State& state, const Budget& budget);

  Terms& terms_;
  AssertionEvaluator evaluator_;
  Oracle* oracle_;
  bool consults_ = true;
  /// The oracle's answers, by the text of the assertion and the values of its variables.
  std::map<std::string, std::optional<bool>> answers_;
};

}  // namespace impcheck
