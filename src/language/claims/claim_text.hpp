#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// A claim cut into its parts, none of which has been parsed. They may come from several sources,
/// as when flags stand for clauses.
struct ClaimText {
  struct Clause {
    std::string word;
    /// Where messages about the whole clause are placed.
    Token keyword;
    /// At what follows the word.
    TokenReader reader;
  };

  std::vector<Clause> clauses;
  /// The whole statement, or if `sidesApart` the sides of an equivalence. A single side stands for
  /// both. Empty if the statement is missing.
  std::vector<TokenReader> statement;
  bool sidesApart = false;
  /// An error found while splitting. It is reported only if the statement has none of its own.
  std::optional<Diagnostic> flaw;
};

/// The tokens on the same line as the first. Requires at least one token.
std::span<const Token> firstLine(std::span<const Token> tokens);

/// Splits what follows a claim's name into clauses and a statement. The clauses are appended to
/// `earlier`. Throws `InputError` if there are too many.
ClaimText cutClaim(const Source& source, std::span<const Token> tokens, Diagnostics& warnings,
                   std::vector<ClaimText::Clause> earlier = {});

}  // namespace impcheck
