// `if b -> c [] … fi` and `do b -> c [] … od`.

#include "language/bodies/body_layout.hpp"
#include "language/bodies/closers.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/terms/lists.hpp"

namespace impcheck {

void PieceReader::guarded(Kind kind) {
  const Token& first = reader_.take();
  const Symbol closer = isLoop(kind) ? Symbol::EndWhile : Symbol::EndIf;
  Piece annotations;
  if (isLoop(kind)) loopAnnotations(annotations);
  std::vector<Node> arms;
  std::vector<std::pair<const Token*, const Token*>> reaches;
  do {
    const Token& start = reader_.peek();
    const TermId test = expressions_.condition();
    reader_.expect(Symbol::Arrow, "`->` after the guard");
    arms.emplace_back(Kind::Arm, test, guardedCommand(closer));
    reaches.emplace_back(&start, &reader_.peek());
  } while (reader_.accept(Symbol::Choice));
  if (look_.keywordAt(0) != closer)
    failAfter(Sort::Com, isLoop(kind) ? "`[]` or `od`" : "`[]` or `fi`");
  reader_.take();

  Terms& terms = builder_.terms();
  TermId link = listOf(terms, arms);
  TermId command = builder_.add(Node(kind, link), first);
  for (const auto& [start, end] : reaches) {
    builder_.notePlace(link, *start, *end, {.middle = end->offset, .closed = true});
    link = terms[link].third();
  }
  builder_.notePlace(command, first, reader_.previous(), {.closed = true});
  if (annotations.invariant != noTerm || annotations.variant != noTerm) {
    const auto orAbsent = [&](TermId part) { return part == noTerm ? terms.skip() : part; };
    const TermId invariant = orAbsent(annotations.invariant);
    const Node node(Kind::Annotated, command, invariant, orAbsent(annotations.variant));
    command = builder_.add(node.atLine(reader_.source().lineOf(first.offset)), first);
    builder_.notePlace(command, first, reader_.previous(), {.closed = true});
  }
  add(Role::Command, Symbol::FirstWord, first, command);
}

/// Reads what follows a `->`, with a reader of its own.
TermId PieceReader::guardedCommand(Symbol closer) {
  const TermBuilder::Nesting nesting(builder_);
  PieceReader inner(builder_, triple_);
  inner.listCloser_ = closer;
  Pieces pieces = inner.read();
  matchClosers(pieces, reader_);
  return assemble(pieces, builder_, BlockLevel::Inner).command;
}

bool PieceReader::endsGuardedCommand() {
  if (listCloser_ == Symbol::End || !open_.empty()) return false;
  const Symbol keyword = look_.keywordAt(0);
  if (keyword == Symbol::Choice) return look_.guardAt(1) || !look_.commandAt(1);
  if (keyword != listCloser_) return false;
  // A plain `if` or loop inside has a closer of its own only in a text that gives each one.
  if (awaitingCloser_ == 0 || !builder_.habits().alwaysCloses(listCloser_)) return true;
  --awaitingCloser_;
  return false;
}

}  // namespace impcheck
