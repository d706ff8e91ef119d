// What a proof adds to a command: assertions between commands, invariants and variants.

#include <fmt/core.h>

#include "language/commands/piece_reader.hpp"

namespace impcheck {

/// Whether the token at `ahead` is a bracket that may open an assertion.
bool PieceReader::bracketAt(std::size_t ahead) const {
  const Symbol symbol = reader_.peek(ahead).symbol;
  return symbol == Symbol::OpenBrace || (symbol == Symbol::OpenSquare && triple_ == Triple::Total);
}

bool PieceReader::postconditionAt(std::size_t ahead) const {
  if (triple_ == Triple::None) return false;
  if (!bracketAt(ahead)) return reader_.peek(ahead).symbol == Symbol::OpenSquare;
  return look_.bracesAt(ahead) != TextShape::Command &&
         reader_.peek(ahead + look_.assertionLength(ahead)).symbol == Symbol::End;
}

bool PieceReader::bodyIsDue() const { return !pieces_.empty() && pieces_.back().awaitsBody(); }

bool PieceReader::assignsPlainly() {
  if (!assignsPlainly_) assignsPlainly_ = look_.assignsPlainly(*start_);
  return *assignsPlainly_;
}

/// Decides whether braces such as `{ x = 0 }` hold an assertion or a block.
bool PieceReader::takesAsAssertion() {
  if (reader_.at(Symbol::OpenSquare)) return true;
  const std::size_t length = look_.assertionLength(0);
  const bool onlyBlockFits = !pieces_.empty() && pieces_.back().isBareHeader();
  if (assignsPlainly() && !onlyBlockFits) return true;
  if (!bodyIsDue() && triple_ != Triple::None) return true;
  const Token& next = reader_.peek(length);
  const bool whole = pieces_.empty() && (next.symbol == Symbol::End || look_.relationAt(length));
  const bool beforeCommand = triple_ != Triple::None && !onlyBlockFits && look_.commandAt(length) &&
                             next.symbol != Symbol::OpenBrace &&
                             next.lineIndent >= reader_.peek().lineIndent &&
                             (!next.startsLine || reader_.peek().startsLine);
  if (assignsPlainly() || beforeCommand || (!bodyIsDue() && !whole)) {
    reader_.warn(reader_.peek(), "this is read as a block that assigns, not as an assertion",
                 {"write `==` for an assertion; for a block, write `:=` or end it with `;`"});
  }
  return false;
}

/// Whether the name in `{c}` is a command, as in `while (b) {c}`, and not an assertion, as in
/// `while b do {I} c`.
bool PieceReader::atUnknownCommandInBraces() const {
  if (!builder_.context().infers || !look_.unknownNameAt(1) ||
      reader_.peek(2).symbol != Symbol::CloseBrace) {
    return false;
  }
  if (!bodyIsDue())
    return triple_ == Triple::None && !look_.unknownNameAt(3) && !look_.commandAt(3);
  return pieces_.back().isBareHeader() || postconditionAt(3) ||
         (!look_.commandAt(3) && !look_.unknownNameAt(3));
}

/// Reads an assertion between commands, if one is next.
bool PieceReader::outlineAssertion() {
  if (!bracketAt(0) || postconditionAt(0)) return false;
  const TextShape shape = look_.bracesAt(0);
  if (shape == TextShape::Command || (shape == TextShape::Either && !takesAsAssertion()))
    return false;
  if (atUnknownCommandInBraces()) return false;
  const Token& brace = reader_.peek();
  if (!pieces_.empty() && pieces_.back().role == Role::Choice) {
    reader_.fail(brace, "an operand of `[]` or `par` with an assertion takes parentheses");
  }
  const bool asBody = bodyIsDue();
  const Node node(Kind::Assert, bracketedAssertion("assertion"));
  const TermId assertion = builder_.add(node.atLine(reader_.source().lineOf(brace.offset)), brace);
  builder_.notePlace(assertion, brace, reader_.previous());
  acceptConsequenceArrow();
  if (asBody && shape == TextShape::Either) refuseAssertionAsBody(pieces_.back(), brace);
  add(Role::Assertion, Symbol::OpenBrace, brace, assertion);
  return true;
}

/// In `while b do { x = 0 }; y := 1`, the assignment to `y` was not meant as the body.
void PieceReader::refuseAssertionAsBody(const Piece& header, const Token& brace) const {
  const bool semicolon = reader_.at(Symbol::Semicolon);
  const std::size_t ahead = semicolon ? 1 : 0;
  const Token& next = reader_.peek(ahead);
  const std::uint32_t margin = header.first->lineIndent;
  const bool outdented =
      next.startsLine && next.column <= margin && (!brace.startsLine || brace.column > margin);
  const bool goesOn = look_.commandAt(ahead) || bracketAt(ahead);
  if (goesOn && !outdented && (!semicolon || brace.startsLine)) return;
  reader_.fail(brace,
               "in a program that assigns with `:=` this is an assertion, and the body has no "
               "command; to assign, write `:=` here too");
}

TermId PieceReader::bracketedAssertion(std::string_view role) {
  const bool doubled = reader_.doubledAt(0, Symbol::OpenBrace);
  const bool square = reader_.take().symbol == Symbol::OpenSquare;
  if (doubled) reader_.take();
  if (role == "postcondition" && reader_.name(reader_.peek()) == "⇓") reader_.take();
  const TermId assertion = expressions_.assertion();
  reader_.expect(square ? Symbol::CloseSquare : Symbol::CloseBrace,
                 fmt::format("an operator, or `{}` after the {}", square ? ']' : '}', role));
  if (doubled) reader_.expect(Symbol::CloseBrace, "a second `}`");
  return assertion;
}

void PieceReader::acceptConsequenceArrow() {
  // Software Foundations writes it `->>`.
  const std::size_t length = reader_.pairAt(0, Symbol::Arrow, Symbol::Greater) ? 2 : 1;
  if ((reader_.at(Symbol::Implies) || reader_.at(Symbol::Arrow)) && bracketAt(length) &&
      look_.bracesAt(length) != TextShape::Command) {
    for (std::size_t i = 0; i < length; ++i) reader_.take();
  }
}

void PieceReader::loopAnnotations(Piece& loop) {
  while (reader_.assignmentAt(1) == 0) {
    const Token& word = reader_.peek();
    const WordRole role = look_.roleAt(0);
    if (role == WordRole::Invariant || role == WordRole::Variant) reader_.take();
    if (role == WordRole::Invariant) {
      const TermId next = reader_.at(Symbol::OpenBrace) ? bracketedAssertion("invariant")
                                                        : expressions_.assertion();
      loop.invariant = loop.invariant == noTerm
                           ? next
                           : builder_.add(Node(Kind::And, loop.invariant, next), word);
    } else if (role == WordRole::Variant) {
      if (loop.variant != noTerm) reader_.fail(word, "this loop has two variants");
      const Token& first = reader_.peek();
      const bool braced = reader_.accept(Symbol::OpenBrace);
      loop.variant = expressions_.assertionNumber();
      if (braced && reader_.accept(Symbol::CloseBrace)) continue;
      if (braced && !isInfix(reader_.peek().symbol)) reader_.failExpecting("`}` after the variant");
      if (isInfix(reader_.peek().symbol)) {
        reader_.fail(first, "a variant is a number that falls, such as `n - i`, not a condition");
      }
    } else {
      return;
    }
  }
}

}  // namespace impcheck
