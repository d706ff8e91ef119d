#pragma once

#include "proof/invariants/induction.hpp"

namespace impcheck::prove {

/// Something that must be impossible at a location, given its invariant.
struct Obligation {
  std::size_t place = Graph::entry;
  Expr formula;
  /// What its impossibility means, in words.
  std::string meaning;
};

/// The part of some invariants that a proof needs, and every condition that the proof rests on.
struct Certificate {
  Invariants invariants;
  /// Each has its location's invariant in its formula.
  std::vector<Obligation> conditions;
};

/// Checks the obligations, and checks afresh that each fact which they need is inductive. So a
/// proof does not depend on how its invariants were found.
std::optional<Certificate> certify(const Graph& graph, const Invariants& invariants,
                                   std::vector<Obligation> obligations, Solver& solver);

}  // namespace impcheck::prove
