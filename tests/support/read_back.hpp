#pragma once

#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

#include "language/claims/claim_file.hpp"
#include "language/commands/reading.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {

using Rows = std::vector<std::pair<std::string, std::string>>;

/// The canonical form of what `read` gives, then each warning after a `|`; or the error.
template <class Read>
std::string outcomeOf(Read read) {
  try {
    Diagnostics warnings;
    std::string text = read(warnings);
    for (const Diagnostic& warning : warnings) text += " | " + warning.message;
    return text;
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics().front();
    return std::to_string(first.line) + ":" + std::to_string(first.column) + ": " + first.message;
  }
}

inline std::string readBack(const std::string& text) {
  return outcomeOf([&](Diagnostics& warnings) {
    Terms terms;
    const TermId term = readTerm(Source("text", text), terms, warnings);
    return print(terms, term);
  });
}

inline std::string readBackClaim(const std::string& body) {
  return outcomeOf([&](Diagnostics& warnings) {
    const Claim claim = readClaims(Source("text", "claim a\n" + body), {}, warnings).front();
    return print(claim.terms, claim.statement);
  });
}

/// Each text is read as the canonical form beside it, with no warning.
inline void expectReadings(const Rows& rows) {
  for (const auto& [text, expected] : rows) EXPECT_EQ(readBack(text), expected) << text;
}

/// What is said of each text starts with the words beside it.
inline void expectOutcomes(const Rows& rows) {
  for (const auto& [text, expected] : rows)
    EXPECT_THAT(readBack(text), testing::StartsWith(expected)) << text;
}

}  // namespace impcheck
