#pragma once

#include "semantics/rule_files/alphabet.hpp"

namespace impcheck {

/// Reads the terms on one line of a rule: the constructs by their notation in the signature, and
/// what only rules have, which is letters, states and the built-in functions. Every operator comes
/// out as `Syntax`; `SortChecker` then checks sorts, and decides what is computed.
class RuleTermReader {
 public:
  /// New letters are added to `letters`.
  RuleTermReader(TokenReader& reader, const Alphabet& alphabet, std::vector<std::string>& letters)
      : reader_(reader), alphabet_(alphabet), letters_(letters) {}

  /// A command, an expression, a state or a condition. Throws `InputError`.
  RuleTerm phrase();
  /// A phrase that ends before a `<`, which opens the next premise on its line.
  RuleTerm phraseBeforePremise();
  RuleTerm letter();

 private:
  RuleTerm alternatives();
  RuleTerm binary(int loosest);
  std::optional<Kind> infixAfter(const RuleTerm& left) const;
  RuleTerm comparisons(const RuleTerm& left);
  bool atMembership() const;
  RuleTerm membership(const RuleTerm& element);
  RuleTerm prefixed();
  RuleTerm postfixed(RuleTerm term, bool looksUp);
  RuleTerm replacement(RuleTerm term);
  RuleTerm atom();
  RuleTerm numeral(const Token& start, bool negative);
  RuleTerm meaning();
  RuleTerm abstraction(const Token& start);
  bool atArgument() const;
  std::optional<Kind> constructHere() const;
  RuleTerm byNotation(Kind kind);
  RuleTerm body();
  bool atLetter(RuleSort sort) const;

  TokenReader& reader_;
  const Alphabet& alphabet_;
  std::vector<std::string>& letters_;
  bool lessOpens_ = false;
};

/// The constructor `kind` with these parts.
RuleTerm syntaxTerm(Kind kind, std::uint32_t offset, std::vector<RuleTerm> parts = {});

}  // namespace impcheck
