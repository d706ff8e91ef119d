// `if b -> c [] … fi` and `do b -> c [] … od`.

#include "language/commands/piece_reader.hpp"
#include "language/terms/lists.hpp"

namespace impcheck {

void PieceReader::guarded(Kind kind) {
  begun_ = true;
  const Token& first = reader_.take();
  Piece annotations;
  if (isLoop(kind)) loopAnnotations(annotations);
  std::vector<Node> arms;
  do {
    const TermId guard = expressions_.condition();
    reader_.expect(Symbol::Arrow, "`->` after the guard");
    arms.emplace_back(Kind::Arm, guard, listedCommand(Kind::Arm));
  } while (reader_.accept(Symbol::Choice));
  if (look_.keywordAt(0) != (isLoop(kind) ? Symbol::EndWhile : Symbol::EndIf))
    failAfter(Sort::Com, isLoop(kind) ? "`[]` or `od`" : "`[]` or `fi`");
  reader_.take();
  Terms& terms = builder_.terms();
  TermId command = builder_.add(Node(kind, listOf(terms, arms)), first);
  builder_.notePlace(command, first, reader_.previous());
  if (annotations.invariant != noTerm || annotations.variant != noTerm) {
    const auto orAbsent = [&](TermId part) { return part == noTerm ? terms.skip() : part; };
    const TermId invariant = orAbsent(annotations.invariant);
    const Node node(Kind::Annotated, command, invariant, orAbsent(annotations.variant));
    command = builder_.add(node.atLine(reader_.source().lineOf(first.offset)), first);
    builder_.notePlace(command, first, reader_.previous());
  }
  add(Role::Command, Symbol::FirstWord, first, command);
}

}  // namespace impcheck
