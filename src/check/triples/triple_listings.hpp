#pragma once

#include <span>

#include "check/triples/side_claims.hpp"

namespace impcheck {

/// For `--show wp`: the weakest precondition of the claim's triple, or why it has none.
std::string weakestPreconditionText(SideClaims& claims);

/// For `--show proof`: a derivation of the claim's triple, all of whose implications are proved,
/// or why there is none. `inferred` has the prover's invariants, if it was asked already.
std::string derivationText(SideClaims& claims, std::span<const TermId> inferred);

}  // namespace impcheck
