#pragma once

#include "language/reading/term_builder.hpp"
#include "language/reading/text_shape.hpp"

namespace impcheck {

/// Tells what comes next without reading it. Every `ahead` counts tokens from the reader's place.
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
  /// Whether an assignment to a cell or to several targets starts here.
  bool targetsAt(std::size_t ahead) const;
  /// Whether the `while` here starts a loop, and does not end a `do`.
  bool loopHeaderAt(std::size_t ahead) const;
  /// Whether a guard and its `->` stand here.
  bool guardAt(std::size_t ahead) const;
  /// Whether the `var` here starts a `var x := a in c`.
  bool localAt(std::size_t ahead) const;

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
  std::size_t endOfExpression(std::size_t ahead) const;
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
