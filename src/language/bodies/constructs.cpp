// The part of `Assembler` that builds the constructs with bodies.

#include <utility>

#include "language/bodies/assembler.hpp"
#include "language/elaboration/rewriting.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

/// Builds the construct that starts with `first`. Each body but the last part ends at a word.
BlockItem Assembler::withBodies(const Piece& first, const BodyOwner* owner) {
  const Kind kind = first.node.kind();
  std::vector<std::pair<std::size_t, TermId>> bodies;
  const Token* middle = nullptr;
  const Piece* piece = &first;
  while (piece->role == Role::Open) {
    bodies.emplace_back(piece->nextBody.value(), sequence(owner));
    piece = &takeAt(piece->closer);
    if (middle == nullptr) middle = piece->first;
    if (piece->nextBody) piece = &take();
  }
  if (piece->role == Role::While) {
    const Token& keyword = piece->first->startsLine ? *piece->first : *first.first;
    const std::string name = isLoop(kind) ? "loop" : quoted(spellingOf(kind));
    bodies.emplace_back(piece->nextBody.value(),
                        lastBody({position_ - 1, position_, keyword, name, first.first}));
  }
  if (kind == Kind::Local) return {withLocals(first, bodies.back().second)};
  if (first.extras) return steppedLoop(first, bodies.back().second);
  Node node = piece->node;
  for (const auto& [child, body] : bodies) node.setChild(child, body);
  return {annotated(placed(node, *first.first, middle), *piece, *first.first)};
}

TermId Assembler::withLocals(const Piece& header, TermId body) {
  const std::vector<TermId>& locals = header.extras->locals;
  for (auto local = locals.rbegin(); local != locals.rend(); ++local) {
    const Token& first = local + 1 == locals.rend() && !header.isProcedure()
                             ? *header.first
                             : builder_.tokenOf(*local);
    body = blocks(first).local(*local, body, first);
  }
  return body;
}

/// `for (c1; b; c2) c`.
BlockItem Assembler::steppedLoop(const Piece& header, TermId body) {
  const Inventor make(builder_, *header.first);
  const TermId loop = make.loop(header.node.first(), body, header.extras->step);
  notePlace(loop, *header.first);
  const TermId whole = annotated(loop, header, *header.first);
  if (whole != loop && builder_.terms().kind(loop) != Kind::While) {
    reader_.fail(*header.first,
                 "with an invariant or a variant, this `for` cannot have `continue` "
                 "inside a local or a `try`; write it as a `while`");
  }
  const TermId start = header.extras->start;
  return {withLocals(header, start == noTerm ? whole : make.sequence({start, whole})), nullptr,
          true};
}

TermId Assembler::annotated(TermId loop, const Piece& piece, const Token& first) {
  if (piece.invariant == noTerm && piece.variant == noTerm) return loop;
  const auto orAbsent = [&](TermId part) {
    return part == noTerm ? builder_.terms().skip() : part;
  };
  const TermId invariant = orAbsent(piece.invariant);
  const Node node(Kind::Annotated, loop, invariant, orAbsent(piece.variant));
  return placed(node.atLine(reader_.source().lineOf(first.offset)), first);
}

TermId Assembler::conditional(const Piece& header) {
  const std::size_t index = position_ - 1;
  const BodyOwner thenBranch{index, position_, *header.first, "`then` branch"};
  if (header.otherwise == Piece::none) {
    const TermId whenTrue = lastBody(thenBranch);
    refuseSecondBranch(header);
    return placed(Node(Kind::If, header.term, whenTrue, builder_.terms().skip()), *header.first);
  }
  const TermId whenTrue = sequence(&thenBranch);
  const Token& keyword = *takeAt(header.otherwise).first;
  const TermId whenFalse =
      lastBody({index, position_, keyword.startsLine ? keyword : *header.first, "`else` branch"});
  return placed(Node(Kind::If, header.term, whenTrue, whenFalse), *header.first, &keyword);
}

/// `if (b) { c1 } { c2 }` is more likely a conditional without its `else` than two commands.
void Assembler::refuseSecondBranch(const Piece& header) {
  if (!header.isBareHeader() || !next().opensBlock() || next().semicolon != nullptr) return;
  if (!next().first->startsLine) {
    reader_.fail(*next().first,
                 "expected `else` or `;` before this block; write `if b then c1 else c2`");
  }
  reader_.warn(*next().first,
               "this block always runs; if it is the other branch, write `else` before it");
}

TermId Assembler::tryCommand(const Piece& header) {
  if (header.otherwise == Piece::none)
    reader_.fail(*header.first, "this `try` has no `catch` or `finally`");
  const BodyOwner owner{position_ - 1, position_, *header.first, "`try`"};
  return withHandlers(sequence(&owner), header);
}

/// `body` with the handlers of its `try` or `begin`, each around all that is before it.
TermId Assembler::withHandlers(TermId body, const Piece& owner) {
  bool mayThrow = false;
  for (std::size_t index = owner.otherwise; index != Piece::none;
       index = pieces_[index].otherwise) {
    const Piece& handler = takeAt(index);
    const bool catches = handler.node.kind() != Kind::Finally;
    if (catches && mayThrow) {
      reader_.warn(*handler.first, "this handler also takes what the handlers before it throw");
    }
    const Token& keyword = handler.first->startsLine ? *handler.first : *owner.first;
    const BodyOwner of{index, position_, keyword, "handler", owner.first};
    const bool isLast = owner.role == Role::Try && handler.otherwise == Piece::none;
    Node node = handler.node;
    node.setChild(0, body);
    node.setChild(1, isLast ? lastBody(of) : sequence(&of));
    if (!isLast && (contains(builder_.terms(), node.second(), Kind::Throw) ||
                    contains(builder_.terms(), node.second(), Kind::ThrowNamed)))
      mayThrow = true;
    body = placed(node, *owner.first, handler.first);
  }
  return body;
}

BlockItem Assembler::procedure(const Piece& header) {
  const BodyOwner owner{position_ - 1, position_, *header.first, "procedure"};
  const bool endsAtWord = header.isListed && header.closer == Piece::none;
  const TermId body = withLocals(header, endsAtWord ? sequence(&owner) : lastBody(owner));
  ProcedureHeader written = header.extras->procedure;
  written.heading.isCanonical = header.isListed;
  Node declaration = declareProcedure(builder_, written, body);
  Terms& terms = builder_.terms();
  declaration.setChild(1, terms.nil());
  TermId link = declaration.first();
  while (terms.kind(link) == Kind::Parameter) link = terms[link].first();
  notePlace(link, *header.first);
  return {builder_.invent(declaration, *written.heading.name), &header};
}

/// `proc p is c1 proc q is c2 in c`.
TermId Assembler::procedureGroup(const Piece& first) {
  Items procedures{procedure(first)};
  while (next().continuesList) procedures.push_back(procedure(take()));
  const Piece& word = next();
  takeAt(word.role == Role::In ? position_ : pieces_.size());
  const TermId list = procedureList(builder_, procedures);
  const Token& keyword = word.first->startsLine ? *word.first : *first.first;
  const TermId body = lastBody({position_ - 1, position_, keyword, "`in`", first.first});
  return placed(Node(Kind::Procedures, list, body), *first.first, word.first);
}

}  // namespace impcheck
