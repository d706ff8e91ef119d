#pragma once

#include "check/cases/comparison.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// One side of a statement, which has been run.
struct SampledSide {
  TermId term;
  const Outcomes& outcomes;
  Evaluator* allRuns;  ///< may be null if the outcomes are no sample
};

/// Looks for the outcomes of one side among those of the other, whose `havoc`s have tried too few
/// values to show them. The values to try come from the outcome that is wanted.
class SampleSearch {
 public:
  SampleSearch(const Terms& terms, const Settings& settings, const State& initial,
               const Budget& budget, Observation observation)
      : terms_(terms),
        settings_(settings),
        initial_(initial),
        budget_(budget),
        observation_(observation) {}

  /// `Holds` if `in` has every outcome of `from`. Otherwise `left` is one that was not found, which
  /// is `Suspect` unless the search was cut short.
  Comparison lookFor(const SampledSide& from, const SampledSide& in, bool divergenceCounts) const;
  /// Whether `in` also has a run that does not end, once it tries the values that `source` did.
  bool alsoRunsOn(TermId source, const SampledSide& in) const;

 private:
  std::vector<Integer> valuesToTry(TermId source, TermId target, const Outcome& wanted) const;
  void runWith(std::vector<Integer> choices, const SampledSide& side, Outcomes& outcomes) const;

  const Terms& terms_;
  const Settings& settings_;
  const State& initial_;
  const Budget& budget_;
  Observation observation_;
};

}  // namespace impcheck
