#pragma once

#include "check/options.hpp"
#include "results/result.hpp"
#include "syntax/claim.hpp"

namespace impcheck {

/// A warning, if a claim with this verdict holds only because names such as `a1` are program
/// variables, and not any expressions. Otherwise empty.
std::string doubtAboutLetters(const Claim& claim, Verdict verdict, const CheckOptions& options);

/// As `checkClaim`, with that warning, for a claim that someone typed.
Result checkAsTyped(const Claim& claim, const CheckOptions& options);

}  // namespace impcheck
