#pragma once

#include "proof/invariants/certificate.hpp"

namespace impcheck::prove {

/// One reason why some steps are taken only finitely often: its terms never rise, and along those
/// steps they fall and are at least `floor`. Without terms, the steps cannot follow each other.
struct Descent {
  /// One term, or one for each kind of step.
  Exprs terms;
  Integer floor;
};

struct TerminationArgument {
  /// In lexicographic order: each is about the steps that the earlier ones left.
  std::vector<Descent> descents;
  std::vector<Obligation> obligations;
};

/// Tries to prove that no endless run takes only `edges`. Adds the reasons to `argument`.
bool showFinite(const std::vector<Edge>& edges, const Invariants& invariants, Solver& solver,
                TerminationArgument& argument);

}  // namespace impcheck::prove
