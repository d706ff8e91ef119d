#include "language/commands/command_parser.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "language/bodies/body_layout.hpp"
#include "language/bodies/closers.hpp"
#include "language/commands/declarations.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/commands/program_header.hpp"
#include "language/elaboration/arrays.hpp"
#include "language/elaboration/elaboration.hpp"
#include "language/elaboration/rewriting.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// Whether the annotations of a command will be checked.
enum class Annotations : std::uint8_t { Kept, Dropped };

void warnOfIgnored(TokenReader& reader, const Token& place, std::string_view what) {
  reader.warn(place, fmt::format("{} is ignored: assertions are checked only in a triple", what),
              {"to check it, give `impcheck check` a claim such as `{true} … {true}`"});
}

/// Warns of the first, unless it is that of a named program, which has a warning of its own.
void warnOfDroppedAnnotations(TermBuilder& builder, TermId command) {
  const Token* first = nullptr;
  forEachNode(builder.terms(), command, [&](TermId id, const Node& node) {
    if (!isAnnotation(node.kind()) || builder.namesProgram(builder.tokenOf(id))) return;
    if (first == nullptr || builder.tokenOf(id).offset < first->offset)
      first = &builder.tokenOf(id);
  });
  if (first == nullptr) return;
  const bool assertion = first->symbol == Symbol::OpenBrace || first->symbol == Symbol::OpenSquare;
  warnOfIgnored(builder.reader(), *first,
                assertion ? "this assertion" : "the annotation of this loop");
}

TermId readOutline(PieceReader& pieceReader, TermBuilder& builder,
                   Annotations annotations = Annotations::Kept, const ProgramHeader& header = {}) {
  if (header.opensBody) pieceReader.startAfterWord();
  Pieces pieces = pieceReader.read();
  matchClosers(pieces, builder.reader());
  const Assembly assembly = assemble(pieces, builder, BlockLevel::Top);
  const TermId written =
      elaborate(builder, assembly.command, declaredVariables(assembly, builder.terms()));
  warnOfDeclarations(assembly, header.variables, builder);
  if (annotations == Annotations::Kept || builder.context().transcript != nullptr) return written;
  if (header.contract == nullptr && hasAnnotations(builder.terms(), written))
    warnOfDroppedAnnotations(builder, written);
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
  // On its own, `print -x` subtracts from a variable; beside a command it cannot.
  if (beside == TextShape::Command && look_.commandAt(0) && shape == TextShape::Expression) {
    std::size_t word = 0;
    while (reader_.peek(word).symbol == Symbol::Open) ++word;
    if (reader_.peek(word + 1).symbol == Symbol::Minus) shape = beside;
  }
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
  if (first.role == WordRole::Print && reader_.peek(1).symbol == Symbol::Minus &&
      !reader_.touches(1) && reader_.touches(2)) {
    reader_.warn(
        first, fmt::format("this subtracts from a variable named {}", quoted(reader_.name(first))),
        {"to print a negative number, put it in parentheses"});
  }
  const TermId expression = settleArrays(builder_, ExpressionParser(builder_).expression(likely));
  builder_.notePlace(expression, first, reader_.previous());
  return expression;
}

bool CommandParser::atTriple() const {
  if (atContract(reader_)) return true;
  if (!reader_.at(Symbol::OpenBrace)) return reader_.at(Symbol::OpenSquare);
  return !look_.relationAt(look_.endOfSide(0));
}

/// A command after its header. A contract in that is kept only in a transcript.
TermId CommandParser::headedProgram() {
  const ProgramHeader header = readProgramHeader(builder_);
  const bool kept = builder_.context().transcript != nullptr;
  if (header.contract != nullptr && !kept)
    warnOfIgnored(reader_, *header.contract, "this contract");
  PieceReader pieces(builder_);
  const TermId body = readOutline(pieces, builder_, Annotations::Dropped, header);
  if (header.contract == nullptr || !kept) return body;
  const Inventor make(builder_, *header.contract);
  const auto stated = [&](TermId side) {
    return make(Kind::Assert, side == noTerm ? make(Kind::True) : side);
  };
  return make.sequence({stated(header.pre), body, stated(header.post)});
}

/// `program N pre A post B is c end`.
Statement CommandParser::contract() {
  const ProgramHeader header = readProgramHeader(builder_);
  PieceReader pieces(builder_);
  const TermId written = readOutline(pieces, builder_, Annotations::Kept, header);
  if (reader_.peek(1).symbol == Symbol::End) reader_.accept(Symbol::Dot);
  expectAfter(written, Symbol::End, "the end of the program");
  const auto orTrue = [&](TermId side) {
    return side == noTerm ? builder_.terms().truth(true) : side;
  };
  return settled({.form = Statement::Form::PartialTriple,
                  .left = written,
                  .pre = orTrue(header.pre),
                  .post = orTrue(header.post)});
}

/// `triple`, whose command is as it was written, with its annotations set apart.
Statement CommandParser::settled(Statement triple) {
  const TermId written = settleArrays(builder_, triple.left);
  triple.pre = settleArrays(builder_, triple.pre);
  triple.post = settleArrays(builder_, triple.post);
  triple.left = withoutAnnotations(builder_.terms(), written);
  if (triple.left != written) triple.annotated = written;
  return triple;
}

Statement CommandParser::triple() {
  if (atContract(reader_)) return contract();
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
  if (reader_.name(reader_.peek(1)) == "⇓") triple.form = Statement::Form::TotalTriple;
  triple.post = end("postcondition");
  reader_.expect(Symbol::End, "the end of the triple");
  triple.left = written;
  return settled(triple);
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
  } else if (atProgramHeader(reader_)) {
    read = headedProgram();
  } else {
    read = sort == Sort::Com || surelyHasCommands() ? command() : term(beside);
  }
  builder_.notePassage(first, {.term = read});
  if (reader_.peek(1).symbol == Symbol::End) reader_.accept(Symbol::Dot);  // as in Pascal and Coq
  expectAfter(read, Symbol::End, "the end of the text");
  return read;
}

TextShape CommandParser::shapeOfWholeText() const {
  return surelyHasCommands() || atProgramHeader(reader_) ? TextShape::Command : look_.shapeAt(0);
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
