#pragma once

#include "check/triples/side_claims.hpp"

namespace impcheck {

/// Takes a claim whose statement is a triple to its verdict: by its annotations if they prove it,
/// and otherwise by `settle` alone. The result's notes say what is wrong with annotations that do
/// not, and hold what `--show` asks for.
Result checkTriple(const Claim& claim, const CheckOptions& options, const Settle& settle);

}  // namespace impcheck
