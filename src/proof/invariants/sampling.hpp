#pragma once

#include "proof/graphs/graph.hpp"

namespace impcheck::prove {

/// Runs a graph on concrete states.
class Runner {
 public:
  explicit Runner(const Graph& graph);

  /// Takes the edge out of `place` that is enabled, and gives it. Null, with nothing changed, if
  /// there is none or numbers have grown large. Quantified conjuncts of guards count as true.
  const Edge* step(std::size_t& place, Valuation& state);
  /// Takes up to `most` steps, and returns how many. Calls `seen` after each one.
  std::size_t run(std::size_t& place, Valuation& state, std::size_t most,
                  const std::function<void(const Edge&)>& seen = {});
  /// The work of one step, in the solver's units.
  std::uint64_t stepCost() const { return stepCost_; }

 private:
  std::vector<std::vector<Edge>> out_;
  Evaluation evaluation_;
  std::uint64_t stepCost_ = 1;
};

/// A state that a run had at some location.
struct Visit {
  Valuation state;
  /// Whether it came from another location.
  bool arrived = false;
};
using Visits = std::vector<Visit>;

/// The numbers that stand in `exprs`, the smallest first.
std::vector<Integer> constantsOf(const Exprs& exprs);

/// Varied states over `symbols` that satisfy `condition`. The same on every run.
std::vector<Valuation> drawStates(const ExprSet& symbols, Expr condition,
                                  const std::vector<Integer>& constants, Solver& solver);

/// For each location, a selection of the states that runs from `inputs` have there.
std::vector<Visits> visitsOf(const Graph& graph, const std::vector<Valuation>& inputs,
                             Solver& solver);

}  // namespace impcheck::prove
