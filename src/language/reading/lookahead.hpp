#pragma once

#include "language/reading/term_builder.hpp"
#include "language/reading/text_shape.hpp"

namespace impcheck {

/// 1 for an opening bracket, -1 for a closing one, and 0 for any other symbol.
constexpr int depthChange(Symbol symbol) {
  if (isAmong(symbol, {Symbol::Open, Symbol::OpenBrace, Symbol::OpenSquare})) return 1;
  return isAmong(symbol, {Symbol::Close, Symbol::CloseBrace, Symbol::CloseSquare}) ? -1 : 0;
}

/// Tells what comes next without reading it. Every `ahead` counts tokens from the reader's place.
/// What starts a command is in command_starts.cpp.
class Lookahead {
 public:
  explicit Lookahead(const TermBuilder& builder) : builder_(builder), reader_(builder.reader()) {}

  /// As `TokenReader::keywordAt`, but the name of a program or metavariable is no keyword.
  Symbol keywordAt(std::size_t ahead) const;
  /// Whether a command starts here, in a place where an expression could not.
  bool commandAt(std::size_t ahead) const;
  /// The construct that `word` starts, which must be the first word of a command.
  Kind commandStartedBy(const Token& word) const;
  /// Whether a name stands here that is no keyword, metavariable or program.
  bool unknownNameAt(std::size_t ahead) const;
  bool canFollowCommand(std::size_t ahead) const;
  /// Whether a command starts here that could not as well be an expression, as `x = 1` could.
  bool surelyCommandAt(std::size_t ahead) const;
  /// The role of the word here, unless it is assigned to or names something of this text.
  WordRole roleAt(std::size_t ahead) const;
  /// The token after the name here and its subscript, if it has one.
  std::size_t afterTarget(std::size_t ahead) const;
  /// The token after the bracket that closes the one here, or else the end.
  std::size_t afterBrackets(std::size_t ahead) const;
  /// Whether an assignment to a cell or to several targets starts here.
  bool targetsAt(std::size_t ahead) const;
  /// Whether `++` or `--` stands here.
  bool doubleSignAt(std::size_t ahead) const {
    return reader_.doubledAt(ahead, Symbol::Plus) || reader_.doubledAt(ahead, Symbol::Minus);
  }
  /// Whether a command such as `x++` or `--x` starts here.
  bool countAt(std::size_t ahead) const;
  /// Whether the name of a procedure that the text declares stands here.
  bool procedureNameAt(std::size_t ahead) const;
  /// Whether something that starts an expression stands here, on the line of the token before.
  bool operandAt(std::size_t ahead) const;
  /// The first token from here on that no expression has outside its brackets.
  std::size_t endOfExpression(std::size_t ahead) const;
  /// Whether the `while` here starts a loop, and does not end a `do`.
  bool loopHeaderAt(std::size_t ahead) const;
  /// Whether a guard and its `->` stand here.
  bool guardAt(std::size_t ahead) const;

  /// The shape of the side that starts here.
  TextShape shapeAt(std::size_t ahead) const;
  /// Where that side ends: at a `===` or `[=`, a bracket that it did not open, or the end.
  std::size_t endOfSide(std::size_t ahead) const;
  /// Whether a `===`, `~` or `[=` stands here.
  bool relationAt(std::size_t ahead) const;
  /// The shape of what the `{` here holds: an assertion is an `Expression`.
  TextShape bracesAt(std::size_t ahead) const;
  /// The number of tokens from the `{` or `[` of an assertion to its closing bracket.
  std::size_t assertionLength(std::size_t ahead) const;
  /// Whether the side that starts at `first` assigns with an operator that cannot compare.
  bool assignsPlainly(const Token& first) const;

 private:
  bool callAt(std::size_t ahead) const;
  std::optional<bool> commandByRole(std::size_t ahead) const;
  bool isExpressionBranch(std::size_t ahead) const;
  TextShape conditionalAt(std::size_t ahead) const;
  bool isAssignable(const Token& token) const;
  bool endsPhrase(const Token& token) const;
  bool endsSide(const Token& before, const Token& token) const;
  bool onlyCommandsHave(std::size_t ahead) const;
  bool mayBeUnknownCommand(std::size_t ahead) const;
  TextShape scan(std::size_t ahead) const;

  const TermBuilder& builder_;
  const TokenReader& reader_;
};

}  // namespace impcheck
