#pragma once

#include <span>
#include <vector>

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

/// The numbers that a `havoc` tries, out of the infinitely many that it may take. They depend only
/// on where the run starts, so that all evaluators try the same.
class HavocSample {
 public:
  HavocSample() = default;
  /// Small numbers, those of the term and of the state with their neighbours, and the state's
  /// `choices`.
  HavocSample(const Terms& terms, TermId term, const State& initial, const Settings& settings,
              const Budget& budget);

  const std::vector<Integer>& values() const { return values_; }
  /// Whether the next `havoc` takes the first of the `choices` of `io`, and nothing else.
  bool replays(const Streams& io) const { return replaysChoices_ && !io.choices().empty(); }
  /// The states that `havoc x` leads to.
  std::vector<State> statesAfter(Var x, const State& state) const;

 private:
  std::vector<Integer> values_;
  bool replaysChoices_ = false;
};

}  // namespace impcheck
