#pragma once

#include <optional>
#include <string>

#include "language/terms/notation.hpp"
#include "language/tokens/token_reader.hpp"

// The grammar of the constructs is their notation in the signature, and this is what reads it. The
// readers of programs and of rule files call it, and read what stands in the holes themselves.

namespace impcheck {

/// The construct whose notation starts with this word, such as `sum` or `while`.
std::optional<Kind> constructStartingWith(std::string_view word);

/// The operator of programs that a token with this symbol is, between two expressions.
std::optional<Kind> infixKind(Symbol symbol);
inline bool isInfix(Symbol symbol) { return infixKind(symbol).has_value(); }

/// A place in the notation of a construct, at first just after its first word.
class NotationReader {
 public:
  explicit NotationReader(Kind kind) : kind_(kind) {}

  /// Takes the words and signs up to the next hole, and gives that hole; null if none is left.
  /// Throws `InputError` at a token that does not fit.
  const Hole* nextHole(TokenReader& reader);
  /// Whether the hole that was given last ends the notation.
  bool atEnd() const { return nextText() == notationOf(kind_).items().size(); }
  /// Whether the word or sign that is due stands at the reader's place.
  bool fits(const TokenReader& reader) const;
  /// That word or sign as an error names it, such as "`do` after the loop's condition".
  std::string expected() const;

 private:
  std::size_t nextText() const;

  Kind kind_;
  std::size_t item_ = 1;
  const Hole* lastHole_ = nullptr;
};

}  // namespace impcheck
