#pragma once

#include <span>
#include <string>
#include <vector>

#include "language/terms/claim.hpp"
#include "language/tokens/source.hpp"

// Claims that are put together from the words of a command line.
namespace impcheck {

/// A clause that a flag stands for: `--assume 'x > 0'` has the word `assume`.
struct FlagClause {
  std::string word;
  std::string text;
};

/// Reads the text of a claim, and adds `clauses` to its own. Throws `InputError`.
std::vector<Claim> readTypedClaims(const Source& source, std::span<const FlagClause> clauses,
                                   const Settings& settings, Diagnostics& warnings,
                                   bool greedyBodies);

/// Gives `claim` its clauses, and the statement that `sides` are equivalent. One side stands for
/// both. Throws `InputError`.
void readEquivalence(std::span<const Source> sides, std::span<const FlagClause> clauses,
                     Claim& claim, Diagnostics& warnings, bool greedyBodies);

}  // namespace impcheck
