#pragma once

#include <set>

#include "language/reading/lookahead.hpp"
#include "language/reading/notation_reader.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Reads expressions. Numbers and truth values share one grammar and sorts are checked as nodes
/// are made, so that a `(` needs no guess about what it opens.
class ExpressionParser {
 public:
  /// Whether the forms that only assertions have are read, or are errors.
  enum class Forms : std::uint8_t { Programs, Assertions };

  /// What the expressions are part of. Only those of a command may call and read.
  enum class Site : std::uint8_t { Alone, Command, TotalTriple };

  explicit ExpressionParser(TermBuilder& builder, Forms forms = Forms::Programs,
                            Site site = Site::Alone)
      : builder_(builder),
        reader_(builder.reader()),
        terms_(builder.terms()),
        look_(builder),
        forms_(forms),
        site_(site) {}

  /// An expression of either sort. `likely` settles a word such as `tt`, which could be either.
  TermId expression(std::optional<Sort> likely = {});
  TermId condition();
  /// A condition in parentheses, which ends with them.
  TermId bracketedCondition();
  /// Stops before a comparison or a connective.
  TermId arithmetic();
  /// What a command assigns or prints. A truth value gives 1 or 0.
  TermId number();
  /// A condition, or a number, that may use the forms of assertions.
  TermId assertion();
  TermId assertionNumber();
  /// As `number`, or else a whole array: `[5, 0, 7]`, or a name.
  TermId value();
  /// `[5, 0, 7]`, or the same in the braces of C.
  TermId arrayLiteral();
  /// `x` or `x[a]`, as an assignment that lacks its right side.
  Node target();
  /// `p(a1, a2)`, `p()` or `p`. The `;` of `p(a; z)` is an argument that is `skip`.
  TermId invocation();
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
  TermId whole(int loosest, Sort sort);
  void require(TermId term, Sort sort, const Token& start) const;

  // These are in conversions.cpp.
  TermId converted(TermId term, Sort sort, const Token& start);
  bool mayBeCondition(TermId number) const;
  TermId negated(TermId condition, const Token& place);
  bool commandFollowsOr(TermId left) const;

  // These are in array_parser.cpp.
  bool subscriptAt(std::size_t ahead) const;
  bool holdsCondition(std::size_t bracket) const;
  const Token* slashOfSubstitution(std::size_t bracket) const;
  Node cell();

  // These are in call_parser.cpp.
  bool atCall() const;
  std::optional<TermId> effect();
  bool takesAsInput();
  void refuseForeignOperand() const;

  // These are in doubtful_spellings.cpp.
  Symbol infixHere() const;
  bool isPlainName(const Token& token) const;
  bool atNegation() const;
  bool atParity() const;
  bool atTruthWord(std::size_t ahead) const;
  bool bangReads() const;
  TermId truthWord();
  TermId variable();
  void warnOfBang(const Token& bang) const;
  void warnOfDashes(bool afterOperand) const;

  // These are in assertion_parser.cpp.
  bool atImplication() const;
  TermId equivalence(TermId left, const Token& start);
  bool atCoefficient() const;
  bool atQuantifier() const;
  bool atBoundName() const;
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
  Lookahead look_;
  Forms forms_;
  Site site_;
  /// The sort of the operand in hand, if that is known. A condition may still start with a number.
  std::optional<Sort> wanted_;
  /// What the `let`s and `fun`s around this place bind. Only these may hold functions.
  std::vector<Var> parameters_;
  /// The name that `value` has found on its own, and that may so be an array.
  const Token* wholeValue_ = nullptr;
  /// The `/` of the `[a/x]` in hand.
  const Token* slash_ = nullptr;
  /// The reads that were written `!x`, and the conditions that were written as numbers.
  std::set<TermId> banged_;
  std::set<TermId> converted_;
};

}  // namespace impcheck
