#pragma once

#include "check/options.hpp"
#include "results/result.hpp"
#include "syntax/claim.hpp"

namespace impcheck {

/// Takes a claim to its verdict.
Result checkClaim(const Claim& claim, const CheckOptions& options);

}  // namespace impcheck
