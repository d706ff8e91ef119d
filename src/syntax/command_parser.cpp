#include "syntax/command_parser.hpp"

#include "syntax/annotations.hpp"
#include "syntax/body_layout.hpp"
#include "syntax/closers.hpp"
#include "syntax/piece_reader.hpp"

namespace impcheck {
namespace {

TermId readOutline(PieceReader& pieceReader, TermBuilder& builder) {
  Pieces pieces = pieceReader.read();
  matchClosers(pieces, builder.reader());
  return assemble(pieces, builder);
}

}  // namespace

TermId CommandParser::outline() {
  PieceReader pieces(builder_);
  return readOutline(pieces, builder_);
}

TermId CommandParser::command() {
  const TermId written = outline();
  return builder_.context().transcript != nullptr ? written
                                                  : withoutAnnotations(builder_.terms(), written);
}

TermId CommandParser::term(TextShape beside, std::optional<Sort> likely) {
  const Token& first = reader_.peek();
  TextShape shape = look_.shapeAt(0);
  if (shape == TextShape::Either) shape = beside;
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

void CommandParser::expectAfter(TermId term, Symbol closer, std::string_view what) {
  if (!reader_.accept(closer)) PieceReader(builder_).failAfter(builder_.terms().sortOf(term), what);
}

}  // namespace impcheck
