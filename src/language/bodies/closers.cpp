#include "language/bodies/closers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/bodies/matching.hpp"

namespace impcheck {
namespace {

std::string wordOf(const TokenReader& reader, const Piece& piece) {
  const Token& last = piece.role == Piece::Role::Closer ? *piece.last : *piece.first;
  return quoted(
      reader.source().text().substr(piece.first->offset, last.end() - piece.first->offset));
}

std::string describeHeader(const TokenReader& reader, const Piece& header) {
  const Diagnostic place = reader.source().error(header.first->offset, "");
  return fmt::format("the {} at {}:{}", wordOf(reader, header), place.line, place.column);
}

[[noreturn]] void refuseStray(const TokenReader& reader, const Piece& piece) {
  const std::string word = wordOf(reader, piece);
  if (piece.mark == Symbol::Begin)
    reader.fail(*piece.first, fmt::format("this {} is never closed", word));
  if (piece.mark == Symbol::Else)
    reader.fail(*piece.first, fmt::format("this {} has no `if`", word));
  if (piece.role == Piece::Role::Handler)
    reader.fail(*piece.first, fmt::format("this {} has no `try`", word));
  if (piece.role == Piece::Role::In)
    reader.fail(*piece.first, fmt::format("this {} has no `var` or `proc`", word));
  const char* wanted = piece.mark == Symbol::EndIf          ? "`if`"
                       : piece.mark == Symbol::EndWhile     ? "`while`"
                       : piece.mark == Symbol::EndTry       ? "`try`"
                       : piece.mark == Symbol::EndProcedure ? "procedure"
                                                            : "`if`, `while` or `begin`";
  reader.fail(*piece.first, fmt::format("there is no open {} for this {} to close", wanted, word));
}

/// Whether the rival header got no such word of its own, and nothing else marks its end.
bool isInDoubt(const Pieces& pieces, const WordChoice& choice) {
  const Piece& rival = pieces[choice.rival];
  if (pieces[choice.word].role == Piece::Role::Else) {
    const bool closedAfter = pieces[choice.taker].closer != Piece::none;
    return rival.otherwise == Piece::none && !closedAfter && !pieces[choice.rival + 1].opensBlock();
  }
  const std::size_t lastBody =
      (rival.otherwise != Piece::none ? rival.otherwise : choice.rival) + 1;
  return rival.closer == Piece::none && !pieces[lastBody].opensBlock() &&
         !(lastBody == choice.taker && continuesChain(pieces, lastBody));
}

void warnOfChoice(TokenReader& reader, const Pieces& pieces, const WordChoice& choice,
                  std::string advice) {
  if (!reader.takesWarnings()) return;
  const Piece& word = pieces[choice.word];
  reader.warn(*word.first,
              fmt::format("this {} goes with {}, and not with {}", wordOf(reader, word),
                          describeHeader(reader, pieces[choice.taker]),
                          describeHeader(reader, pieces[choice.rival])),
              {std::move(advice)});
}

}  // namespace

void matchClosers(Pieces& pieces, TokenReader& reader) {
  Matching matching(pieces, true);
  // A `repeat` needs no `end`, so it gets one only where they do not all fit otherwise.
  if (matching.stray() &&
      std::erase_if(pieces, [](const Piece& piece) { return piece.mayEndRepeat; }) > 0)
    matching = Matching(pieces, true);
  if (const PieceIndex stray = matching.stray()) {
    Matching nearest(pieces, false);
    if (nearest.stray()) refuseStray(reader, pieces[*stray]);
    const std::uint32_t word = matching.leaps().empty() ? *stray : matching.leaps().front().word;
    reader.warn(
        *pieces[word].first,
        fmt::format("the indentation of this {} does not fit the keywords, and the keywords win",
                    wordOf(reader, pieces[word])));
    matching = std::move(nearest);
  }
  pieces = std::move(matching.pieces());
  for (const WordChoice& choice : matching.doubts()) {
    if (isInDoubt(pieces, choice))
      warnOfChoice(reader, pieces, choice, "add parentheses to say which");
  }
  for (const WordChoice& choice : matching.leaps()) {
    if (pieces[choice.word].role == Piece::Role::Else && pieces[choice.rival].isBareHeader()) {
      warnOfChoice(reader, pieces, choice,
                   "its indentation says so, but C takes the nearest; add braces");
    }
  }
}

}  // namespace impcheck
