#pragma once

#include "semantics/rule_files/alphabet.hpp"

namespace impcheck {

/// Reads the forms of one line of a rule. Syntax and computation share one grammar, so every
/// operator comes out as `Syntax`; `FormSorter` then checks sorts, and decides what is computed.
class FormParser {
 public:
  /// New letters are added to `letters`.
  FormParser(TokenReader& reader, const Alphabet& alphabet, std::vector<std::string>& letters)
      : reader_(reader), alphabet_(alphabet), letters_(letters) {}

  /// A command, an expression, a state or a condition. Throws `InputError`.
  Form phrase();
  /// A phrase that ends before a `<`, which opens the next premise on its line.
  Form phraseBeforePremise();
  Form letter();

 private:
  Form alternatives();
  Form binary(int loosest);
  std::optional<Kind> infixAfter(const Form& left) const;
  Form comparisons(const Form& left);
  bool atMembership() const;
  Form membership(const Form& element);
  Form prefixed();
  Form postfixed(Form form, bool looksUp);
  Form replacement(Form form);
  Form atom();
  Form numeral(const Token& start, bool negative);
  Form meaning();
  Form abstraction(const Token& start);
  Form binding(const Token& start);
  bool atArgument() const;
  Form conditional();
  Form body();
  bool atLetter(RuleSort sort) const;

  TokenReader& reader_;
  const Alphabet& alphabet_;
  std::vector<std::string>& letters_;
  bool lessOpens_ = false;
};

/// The constructor `kind` with these parts.
Form syntaxForm(Kind kind, std::uint32_t offset, std::vector<Form> parts = {});

}  // namespace impcheck
