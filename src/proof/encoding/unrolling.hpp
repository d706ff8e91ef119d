#pragma once

#include <array>

#include "proof/encoding/problem.hpp"

namespace impcheck::prove {

/// Symbolic execution of both programs, with all paths to a location merged. Its formulas are
/// about the initial state, and leave out the problem's `start`.
class Unrolling {
 public:
  /// Changes the flow at a location before it goes on.
  using Shortcut = std::function<Flow(bool leftSide, std::size_t place, const Flow& flow)>;

  explicit Unrolling(const Problem& problem);

  const Graph& graph(bool leftSide) const { return sides_.at(leftSide ? 0 : 1).graph; }
  /// Takes every unfinished run to its next location.
  void step(const Shortcut& shortcut = {});
  /// Both programs have ended, and that breaks the statement.
  Expr violation() const;
  /// A program is still running.
  Expr unfinished() const { return running(sides_[0]) | running(sides_[1]); }
  /// One program is still running, and if it never ends that breaks the statement.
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
