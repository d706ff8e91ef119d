#pragma once

#include <functional>
#include <vector>

#include "language/claims/claim_parser.hpp"
#include "language/commands/reading.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

/// Reads what follows a claim's name. Course assignments supply their own, to read extra clauses.
using ClaimBodyReader = std::function<decltype(parseClaimBody)>;

/// Reads a `.claims` file, starting from the given settings.
/// Throws an `InputError` with the errors of all its claims.
std::vector<Claim> readClaims(const Source& source, const Settings& settings, Diagnostics& warnings,
                              bool greedyBodies = false,
                              const ClaimBodyReader& readBody = parseClaimBody);

/// As `readClaims`, but the text may be one claim without its `claim` line. That is named `claim`.
std::vector<Claim> readClaimsWithoutHeading(const Source& source, const Settings& settings,
                                            Diagnostics& warnings, bool greedyBodies,
                                            const ClaimBodyReader& readBody);

struct FileTranscript {
  bool hasClaims = false;
  /// The items of a claim file, or the one program of any other.
  std::vector<Transcript> items;
};

/// Reads a program or claim file as it was written, for the formatter and the linter. It is a claim
/// file if its name or its first line says so. Throws `InputError`.
FileTranscript transcribe(const Source& source, Diagnostics& warnings,
                          const ReadOptions& options = {});

/// Whether the text starts with `claim`, `program` or `set` as a keyword.
bool startsLikeClaimFile(const Source& source);

}  // namespace impcheck
