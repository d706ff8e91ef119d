#pragma once

#include "syntax/term_builder.hpp"

namespace impcheck {

/// Reads expressions. Numbers and truth values share one grammar and sorts are checked as nodes
/// are made, so that a `(` needs no guess about what it opens.
class ExpressionParser {
 public:
  explicit ExpressionParser(TermBuilder& builder)
      : builder_(builder), reader_(builder.reader()), terms_(builder.terms()) {}

  /// An expression of either sort.
  TermId expression();
  TermId condition();
  /// Stops before a comparison or a connective.
  TermId arithmetic();

 private:
  TermId binary(int loosest);
  TermId comparisons(TermId left, const Token& start);
  TermId prefixed();
  TermId negation(int operandLevel);
  TermId postfixed(TermId term);
  TermId atom();
  TermId numeral(bool negative);
  TermId named();
  void refuseUnsupported() const;
  TermId operand(int loosest, Sort sort);
  void require(TermId term, Sort sort, const Token& start) const;

  TermBuilder& builder_;
  TokenReader& reader_;
  Terms& terms_;
};

/// Whether a token with this symbol goes on with an expression that stands before it.
bool isInfix(Symbol symbol);

}  // namespace impcheck
