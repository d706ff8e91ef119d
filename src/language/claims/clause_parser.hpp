#pragma once

#include <optional>
#include <string>
#include <vector>

#include "language/commands/command_parser.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

std::vector<std::string_view> clauseWords();
/// The clause words, and the words that a statement about one program starts with.
std::vector<std::string_view> lineStartWords();
/// The statement form of `terminates (`, `diverges (` or `deterministic (`, if one starts here.
std::optional<Statement::Form> formAt(const TokenReader& reader);

/// Reads one clause of a claim, or its statement.
class ClauseParser {
 public:
  ClauseParser(TokenReader& reader, ParseContext& context, Claim& claim)
      : reader_(reader), context_(context), claim_(claim), builder_(reader, claim.terms, context) {}

  /// Reads what follows `word` into the claim; `given` adds to the context instead. Errors about
  /// the clause as a whole are placed at `keyword`.
  void clause(const std::string& word, const Token& keyword);
  Statement statement();

  /// The error for a name in `FV(…)` or `MOD(…)` that is no metavariable. It is not thrown, since
  /// the statement may yet make it one.
  const std::optional<Diagnostic>& unknownSet() const { return unknownSet_; }

  /// Throws `error`, which is about the two sides being of different sorts.
  [[noreturn]] void refuseMismatch(const Statement& statement, Diagnostic error) const;

 private:
  Statement twoSides(CommandParser& parser, std::size_t& relationOffset);
  void commaSeparated(void (ClauseParser::*item)());
  void declaration();
  Sort sort();
  Var variable();
  void observed();
  void assumption(const Token& keyword);
  VariablesOf variableSet();
  void sideCondition();
  void expectation(const Token& keyword);

  TokenReader& reader_;
  ParseContext& context_;
  Claim& claim_;
  TermBuilder builder_;
  std::optional<Diagnostic> unknownSet_;
};

}  // namespace impcheck
