#pragma once

#include <functional>

#include "proof/invariants/induction.hpp"

namespace impcheck::prove {

/// A step that an endless run might take again and again, between two nodes.
struct Move {
  std::size_t from = 0;
  std::size_t to = 0;
  Flow flow;
  /// The location of the product at which it starts, and the invariant there.
  std::size_t place = 0;
  Expr invariant;
};

/// The steps between inner locations among `edges`, each with the invariant at its start.
std::vector<Move> movesOf(const std::vector<Edge>& edges, const Invariants& invariants);

/// The strongly connected components of moves, in which an endless run could stay. One move leads
/// to another if it ends where that starts and `canFollow` accepts the pair.
std::vector<std::vector<Move>> cyclesOf(
    const std::vector<Move>& moves,
    const std::function<bool(const Move& first, const Move& second)>& canFollow);

/// A term for each node.
using Ranking = std::map<std::size_t, Expr>;

/// By how much the ranking falls along a move.
Expr fallOf(const Ranking& ranking, const Move& move);

/// Rankings that are the same at every node, made from the guards and the changing symbols.
/// The `piecewise` ones are absolute values, and the larger or smaller of two of the others.
std::vector<Ranking> likelyRankings(const std::vector<Move>& moves, bool piecewise = false);

/// The symbols that the moves never change, but that occur in the updates of steering symbols.
Exprs parametersOf(const std::vector<Move>& moves);

/// Synthesises a linear ranking function from counterexamples. It rises along no move, and strictly
/// falls along one, where it is also at least `floor` if that is given.
std::optional<Ranking> solveForRanking(const std::vector<Move>& moves,
                                       const std::optional<Integer>& floor, Solver& solver);

}  // namespace impcheck::prove
