#pragma once

#include "language/terms/claim.hpp"
#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// A warning, if a claim with this verdict holds only because names such as `a1` are program
/// variables, and not any expressions. Otherwise empty.
std::string doubtAboutLetters(const Claim& claim, Verdict verdict, const CheckOptions& options);

/// As `checkClaim`, with that warning and the one about `for`, for a claim that someone typed.
Result checkAsTyped(const Claim& claim, const CheckOptions& options);

}  // namespace impcheck
