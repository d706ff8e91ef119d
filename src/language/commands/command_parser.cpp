#include "language/commands/command_parser.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "language/commands/body_layout.hpp"
#include "language/commands/closers.hpp"
#include "language/commands/declarations.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/terms/annotations.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// Whether the annotations of a command will be checked.
enum class Annotations : std::uint8_t { Kept, Dropped };

void warnOfDroppedAnnotations(const Pieces& pieces, TokenReader& reader) {
  for (const Piece& piece : pieces) {
    const bool assertion = piece.role == Piece::Role::Assertion;
    if (!assertion && piece.invariant == noTerm && piece.variant == noTerm) continue;
    return reader.warn(*piece.first,
                       fmt::format("{} is ignored: assertions are checked only in a triple",
                                   assertion ? "this assertion" : "the annotation of this loop"),
                       {"to check it, give `impcheck check` a claim such as `{true} … {true}`"});
  }
}

TermId readOutline(PieceReader& pieceReader, TermBuilder& builder,
                   Annotations annotations = Annotations::Kept) {
  Pieces pieces = pieceReader.read();
  matchClosers(pieces, builder.reader());
  const TermId written = assemble(pieces, builder);
  warnOfDeclarations(pieces, written, builder);
  if (annotations == Annotations::Kept || builder.context().transcript != nullptr) return written;
  warnOfDroppedAnnotations(pieces, builder.reader());
  return withoutAnnotations(builder.terms(), written);
}

}  // namespace

TermId CommandParser::outline() {
  PieceReader pieces(builder_);
  return readOutline(pieces, builder_);
}

TermId CommandParser::command() {
  PieceReader pieces(builder_);
  return readOutline(pieces, builder_, Annotations::Dropped);
}

TermId CommandParser::commandOfStatement() {
  PieceReader pieces(builder_);
  if (reader_.at(Symbol::Open)) pieces.startAtStatementBracket();
  return readOutline(pieces, builder_, Annotations::Dropped);
}

/// On its own, `x /= 2` or `x = y = 0` is more likely C's assignment than a truth value.
void CommandParser::warnOfAssignmentInC() {
  const Token& sign = reader_.peek(1);
  const bool chained = reader_.assignmentAt(1) > 0 && reader_.peek(2).symbol == Symbol::Name &&
                       reader_.assignmentAt(3) > 0;
  if (!reader_.at(Symbol::Name) || (!chained && reader_.spelling(sign) != "/=")) return;
  reader_.warn(sign,
               fmt::format("this {} is read as a comparison, not as an assignment",
                           quoted(reader_.spelling(sign))),
               {"to assign, write `:=` for each variable"});
}

TermId CommandParser::term(TextShape beside, std::optional<Sort> likely) {
  const Token& first = reader_.peek();
  TextShape shape = look_.shapeAt(0);
  if (shape == TextShape::Expression && beside == TextShape::Either) warnOfAssignmentInC();
  if (shape == TextShape::Either) shape = beside;
  // `or` joins both conditions and commands, so in `S1 or S2` only the letter tells.
  if (builder_.context().infers && look_.unknownNameAt(0) && reader_.peek(1).symbol == Symbol::Or &&
      isLetterAmong(reader_.name(first), "cCS")) {
    shape = TextShape::Command;
  }
  if (shape == TextShape::Either) {
    std::size_t ahead = 0;
    while (!isAmong(reader_.peek(ahead).symbol, {Symbol::Equal, Symbol::Less})) ++ahead;
    if (reader_.peek(ahead).symbol == Symbol::Less) return command();
    if (!builder_.context().equalsCompares) {
      reader_.warn(reader_.peek(ahead), "this `=` is read as a comparison, not as an assignment",
                   {"write `==` to compare; to assign, write `:=` or end it with `;`"});
    }
  }
  if (shape == TextShape::Command) return command();
  const TermId expression = ExpressionParser(builder_).expression(likely);
  builder_.notePlace(expression, first, reader_.previous());
  return expression;
}

bool CommandParser::atTriple() const {
  if (!reader_.at(Symbol::OpenBrace)) return reader_.at(Symbol::OpenSquare);
  return !look_.relationAt(look_.endOfSide(0));
}

Statement CommandParser::triple() {
  const bool total = reader_.at(Symbol::OpenSquare);
  PieceReader pieces(builder_, total ? PieceReader::Triple::Total : PieceReader::Triple::Partial);
  Statement triple{total ? Statement::Form::TotalTriple : Statement::Form::PartialTriple};
  const auto end = [&](std::string_view role) {
    const Token& bracket = reader_.peek();
    const TermId assertion = pieces.bracketedAssertion(role);
    builder_.notePlace(assertion, bracket, reader_.previous());
    return assertion;
  };
  triple.pre = end("precondition");
  pieces.acceptConsequenceArrow();
  const TermId written = readOutline(pieces, builder_);
  if (!reader_.at(total ? Symbol::OpenSquare : Symbol::OpenBrace)) {
    if (reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::OpenBrace)) {
      reader_.fail(reader_.peek(),
                   "the brackets of a triple must match: `{P} C {Q}` is partial, and `[P] C [Q]` "
                   "is total");
    }
    pieces.failAfter(Sort::Com, total ? "a postcondition in `[ ]`" : "a postcondition in `{ }`");
  }
  triple.post = end("postcondition");
  reader_.expect(Symbol::End, "the end of the triple");
  triple.left = withoutAnnotations(builder_.terms(), written);
  if (triple.left != written) triple.annotated = written;
  return triple;
}

TermId CommandParser::wholeText(std::optional<Sort> sort, TextShape beside) {
  const Token& first = reader_.peek();
  const std::size_t blocks = reader_.source().fencedBlocks();
  if (reader_.at(Symbol::End)) reader_.fail(first, "there is no program here");
  if (blocks > 1) {
    reader_.warn(first, fmt::format("the {} Markdown blocks are read as one program", blocks));
  }
  TermId read = noTerm;
  if (sort == Sort::Bexp) {
    read = ExpressionParser(builder_).condition();
  } else if (sort == Sort::Assn) {
    read = ExpressionParser(builder_).assertion();
  } else if (sort == Sort::Aexp) {
    read = ExpressionParser(builder_).arithmetic();
  } else {
    read = sort == Sort::Com || surelyHasCommands() ? command() : term(beside);
  }
  builder_.notePassage(first, {.term = read});
  if (reader_.peek(1).symbol == Symbol::End) reader_.accept(Symbol::Dot);  // as in Pascal and Coq
  expectAfter(read, Symbol::End, "the end of the text");
  return read;
}

TextShape CommandParser::shapeOfWholeText() const {
  return surelyHasCommands() ? TextShape::Command : look_.shapeAt(0);
}

/// With a `;` or `:=` anywhere, a text is a command, however badly it starts.
bool CommandParser::surelyHasCommands() const {
  const std::span<const Token> tokens = reader_.tokensFrom(reader_.peek());
  return std::ranges::any_of(tokens, [](const Token& token) {
    return isAmong(token.symbol, {Symbol::Semicolon, Symbol::Becomes, Symbol::Update});
  });
}

void CommandParser::expectAfter(TermId term, Symbol closer, std::string_view what) {
  if (!reader_.accept(closer)) PieceReader(builder_).failAfter(builder_.terms().sortOf(term), what);
}

}  // namespace impcheck
