#pragma once

#include <optional>
#include <span>
#include <vector>

#include "language/reading/term_builder.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Reads the terms of a student's answer. The assignment's named programs are unknown here.
class AnswerReader {
 public:
  using Tokens = std::span<const Token>;

  /// Terms go into the arena of `claim`, and may mention its metavariables. With `isPart`, they
  /// may also call procedures that they do not declare, and return from them.
  AnswerReader(const Source& source, Claim& claim, bool greedyBodies, Diagnostics& warnings,
               bool isPart = false);

  /// All of the answer, without the `End` token.
  Tokens tokens() const { return Tokens(tokens_).first(tokens_.size() - 1); }
  const ParseContext& context() const { return context_; }

  /// All of `tokens`, which are not empty, as a term of this sort. A command keeps its annotations.
  /// Throws `InputError`, as `namedTerms` does.
  TermId term(Tokens tokens, Sort sort);
  /// Reads `NAME = TERM` for some of `names`, with commas or line breaks between. The result has
  /// a term for each name, or `noTerm`.
  std::vector<TermId> namedTerms(Tokens tokens, std::span<const Metavariable> names);
  /// The place among `names` of the one whose `NAME =` starts `tokens`.
  std::optional<std::size_t> nameAt(Tokens tokens, std::span<const Metavariable> names) const;

 private:
  const Source& source_;
  Terms& terms_;
  bool naturals_;
  ParseContext context_;
  Diagnostics& warnings_;
  std::vector<Token> tokens_;
};

}  // namespace impcheck
