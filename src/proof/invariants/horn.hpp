#pragma once

#include "proof/invariants/induction.hpp"

namespace impcheck::prove {

/// Clauses that have a solution exactly if no run of the product is `violated`.
smt::HornClauses clausesOf(const Graph& graph, const Invariants& known);

/// Asks Spacer for invariants that, together with `known`, make `Graph::violated` unreachable. The
/// caller must check them.
std::optional<Invariants> hornGuesses(const Graph& graph, const Invariants& known, Solver& solver);

}  // namespace impcheck::prove
