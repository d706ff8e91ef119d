#pragma once

#include "language/reading/notation_reader.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Reads expressions. Numbers and truth values share one grammar and sorts are checked as nodes
/// are made, so that a `(` needs no guess about what it opens.
class ExpressionParser {
 public:
  /// Whether the forms that only assertions have are read, or are errors.
  enum class Forms : std::uint8_t { Programs, Assertions };

  explicit ExpressionParser(TermBuilder& builder, Forms forms = Forms::Programs)
      : builder_(builder), reader_(builder.reader()), terms_(builder.terms()), forms_(forms) {}

  /// An expression of either sort. `likely` settles a word such as `tt`, which could be either.
  TermId expression(std::optional<Sort> likely = {});
  TermId condition();
  /// Stops before a comparison or a connective.
  TermId arithmetic();
  /// A condition, or a number, that may use the forms of assertions.
  TermId assertion();
  TermId assertionNumber();
  /// A number, or a whole array: `[5, 0, 7]`, or a name that is known to be one.
  TermId value();
  /// Whether a `[` that touches the name at `ahead` follows it, and opens a subscript.
  bool subscriptAt(std::size_t ahead) const;
  /// `x[a]`, as a `Cell` that is not yet in the arena.
  Node cell();
  /// Reads what stands in a hole of `node` that is not for a command.
  void readInto(Node& node, const Hole& hole);
  /// Fails at a `=>`, for callers in whose place it can only be meant as an implication.
  void refuseImplication() const;

 private:
  TermId binary(int loosest);
  TermId comparisons(TermId left, const Token& start);
  TermId prefixed();
  TermId negation(int operandLevel);
  TermId postfixed(TermId term, const Token& start);
  TermId atom();
  std::optional<Kind> notationAt(std::size_t ahead) const;
  TermId byNotation(Kind kind);
  TermId numeral(bool negative);
  TermId named();
  TermId conditional();
  TermId operand(int loosest, Sort sort);
  void require(TermId term, Sort sort, const Token& start) const;

  // This is in array_parser.cpp.
  TermId arrayLiteral();

  // These are in doubtful_spellings.cpp.
  Symbol infixHere() const;
  bool isPlainName(const Token& token) const;
  bool atNegation() const;
  bool atTruthWord(std::size_t ahead) const;
  bool bangReads() const;
  TermId truthWord();
  TermId variable();
  void warnOfBang(const Token& bang) const;
  void warnOfDashes(bool afterOperand) const;

  // These are in assertion_parser.cpp.
  bool atImplication() const;
  bool atQuantifier() const;
  bool atSum() const;
  TermId quantified();
  TermId factorial(TermId operand, const Token& start);
  static std::string onlyInAssertions(std::string_view form);
  void requireAssertion(const Token& place, std::string_view form) const;

  // These are in function_parser.cpp.
  bool atAbstraction() const;
  bool atLet() const;
  bool atArgument(const Token& head) const;
  bool isParameter(const Token& token) const;
  std::vector<Var> parameterList();
  TermId abstractionOver(const std::vector<Var>& parameters, const Token& place);
  TermId abstraction();
  TermId let();
  TermId application();
  void warnOfEndedScope(TermId left, TermId right, const Token& start);

  TermBuilder& builder_;
  TokenReader& reader_;
  Terms& terms_;
  Forms forms_;
  /// The sort of the operand in hand, if that is known. A condition may still start with a number.
  std::optional<Sort> wanted_;
  /// What the `let`s and `fun`s around this place bind. Only these may hold functions.
  std::vector<Var> parameters_;
};

}  // namespace impcheck
