#pragma once

#include <string_view>

#include "language/reading/expression_parser.hpp"
#include "language/reading/lookahead.hpp"
#include "language/reading/term_builder.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Reads commands in any dialect: it cuts them into pieces, matches each `else` and closer, and
/// puts the pieces together by their brackets and indentation.
class CommandParser {
 public:
  explicit CommandParser(TermBuilder& builder)
      : builder_(builder), reader_(builder.reader()), look_(builder) {}

  /// A whole sequence, up to the first token that cannot go on with it. Its annotations are
  /// dropped, with a warning.
  TermId command();
  /// As `command`, for the `(C)` of `terminates (C)`, whose parentheses make no block.
  TermId commandOfStatement();
  /// As `command`, but with the annotations.
  TermId outline();
  /// Whether a triple starts here, and not a block.
  bool atTriple() const;
  /// A triple that starts at its `{` or `[`, and ends with the tokens.
  Statement triple();
  /// Whether what starts here can only be a command.
  bool atCommand() const { return look_.shapeAt(0) == TextShape::Command; }
  /// A command or an expression, whichever starts here. `x = 1` takes the shape `beside`, that of
  /// the other side. If that is ambiguous too, it is a comparison with a warning.
  /// `likely` is as for `ExpressionParser::expression`.
  TermId term(TextShape beside = TextShape::Expression, std::optional<Sort> likely = {});
  /// All that is left, as a term of this sort; by default as a command or an expression.
  TermId wholeText(std::optional<Sort> sort, TextShape beside);
  TextShape shapeOfWholeText() const;

  /// Fails, with a hint if one fits, unless the next token is `closer`; then takes it.
  void expectAfter(TermId term, Symbol closer, std::string_view what);

 private:
  TermId headedProgram();
  Statement contract();
  Statement settled(Statement triple);
  bool surelyHasCommands() const;
  void warnOfAssignmentInC();

  TermBuilder& builder_;
  TokenReader& reader_;
  Lookahead look_;
};

}  // namespace impcheck
