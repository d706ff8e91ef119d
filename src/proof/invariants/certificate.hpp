#pragma once

#include "proof/invariants/induction.hpp"

namespace impcheck::prove {

/// A formula that must be unsatisfiable at a location, given the invariant there.
struct Obligation {
  std::size_t place = Graph::entry;
  Expr formula;
  /// What the obligation establishes, in words.
  std::string meaning;
};

/// The part of some invariants that a proof needs, and every condition that the proof rests on.
struct Certificate {
  Invariants invariants;
  /// Each has its location's invariant in its formula.
  std::vector<Obligation> conditions;
};

/// Checks the obligations, and checks again that each fact they need is inductive. So soundness
/// does not depend on how the invariants were found.
std::optional<Certificate> certify(const Graph& graph, const Invariants& invariants,
                                   std::vector<Obligation> obligations, Solver& solver);

}  // namespace impcheck::prove
