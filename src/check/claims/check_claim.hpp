#pragma once

#include "language/terms/claim.hpp"
#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// Takes a claim to its verdict.
Result checkClaim(const Claim& claim, const CheckOptions& options);

/// Whether shards can divide the cases of this claim among themselves. They cannot divide its
/// proof, or the round of testing before that.
bool hasCasesToShare(const Claim& claim, const CheckOptions& options);

}  // namespace impcheck
