#pragma once

#include "proof/strategy/invariant_search.hpp"
#include "proof/strategy/loop_names.hpp"
#include "proof/strategy/proof.hpp"

namespace impcheck::prove {

/// A proof whose conditions are still formulas.
struct Argument {
  Proof proof;
  std::vector<Obligation> conditions;
  /// For a proof by invariants: what was found, and about which product.
  std::optional<Findings> findings;
  Graph product;
};

/// Adds the argument's findings to its proof, in words that are true of the claim as it was
/// written.
void present(const Encoding& encoding, const Problem& problem, const LoopNames& names,
             Solver& solver, Argument& argument);

}  // namespace impcheck::prove
