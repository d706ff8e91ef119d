#pragma once

#include "proof/invariants/induction.hpp"

namespace impcheck::prove {

/// Clauses that have a solution exactly if no run of the product is `violated`.
smt::HornClauses clausesOf(const Graph& graph, const Invariants& known);

/// Spacer's invariants, which are to keep the graph from `Graph::violated` together with `known`.
/// They are guesses until they are checked.
std::optional<Invariants> hornGuesses(const Graph& graph, const Invariants& known, Solver& solver);

}  // namespace impcheck::prove
