#pragma once

#include <functional>
#include <vector>

#include "language/claims/claim_parser.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

/// Reads what follows a claim's name. An assignment has its own, for the clauses that it adds.
using ClaimBodyReader = std::function<decltype(parseClaimBody)>;

/// Reads a `.claims` file, starting from the given settings.
/// Throws an `InputError` with the errors of all its claims.
std::vector<Claim> readClaims(const Source& source, const Settings& settings, Diagnostics& warnings,
                              bool greedyBodies = false,
                              const ClaimBodyReader& readBody = parseClaimBody);

/// The same for a text that may be one claim without its `claim` line, which is then named `claim`.
std::vector<Claim> readClaimsWithoutHeading(const Source& source, const Settings& settings,
                                            Diagnostics& warnings, bool greedyBodies,
                                            const ClaimBodyReader& readBody);

/// Reads a `.claims` file as it was written. Throws as `readClaims` does.
std::vector<Transcript> transcribeClaims(const Source& source, Diagnostics& warnings,
                                         bool greedyBodies);

/// Whether the text starts with `claim`, `program` or `set` as a keyword.
bool startsLikeClaimFile(const Source& source);

}  // namespace impcheck
