#pragma once

#include <array>

#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// Symbolic execution of both programs, with all paths to a location merged. Its formulas are
/// about the initial state, and leave out the problem's `start`.
class Unrolling {
 public:
  /// A hook that may change the flow at a loop's head before the next step.
  using Shortcut = std::function<Flow(bool leftSide, std::size_t place, const Flow& flow)>;

  explicit Unrolling(const Problem& problem);

  const Graph& graph(bool leftSide) const { return sides_.at(leftSide ? 0 : 1).graph; }
  /// Takes every unfinished run to its next location.
  void step(const Shortcut& shortcut = {});
  /// The condition that both programs have ended in a way that breaks the statement.
  Expr violation() const;
  /// The condition that a program is still running.
  Expr unfinished() const { return running(sides_[0]) | running(sides_[1]); }
  /// The condition that one program is still running, and breaks the statement if it never ends.
  Expr suspicion() const;
  /// The runs that are at each location now.
  const std::map<std::size_t, Flow>& frontier(bool leftSide) const {
    return sides_.at(leftSide ? 0 : 1).flows;
  }

 private:
  struct Side {
    Graph graph;
    std::map<std::size_t, Flow> flows;
  };
  Expr running(const Side& side) const;

  const Problem& problem_;
  std::array<Side, 2> sides_;
};

}  // namespace impcheck::prove
