#include "language/bodies/body_layout.hpp"

#include <fmt/core.h>

#include <utility>

#include "language/bodies/assembler.hpp"

namespace impcheck {

Assembly assemble(const Pieces& pieces, TermBuilder& builder, BlockLevel level) {
  return Assembler(pieces, builder).run(level);
}

Assembly Assembler::run(BlockLevel level) {
  const TermId command = sequence(nullptr, level);
  takeAt(pieces_.size() - 1);
  return {command, std::move(globals_)};
}

/// Takes the piece that was matched with the construct in hand. It is not the next one if
/// constructs overlap.
const Piece& Assembler::takeAt(std::size_t index) {
  if (position_ == index) return take();
  reader_.fail(*next().first, fmt::format("this {} stands inside a construct that is not finished",
                                          quoted(reader_.spelling(*next().first))));
}

/// Adds a command that reaches from `first` to the piece that was taken last.
TermId Assembler::placed(const Node& node, const Token& first, const Token* middle) {
  const TermId term = builder_.add(node, middle != nullptr ? *middle : first);
  notePlace(term, first, middle);
  return term;
}

void Assembler::notePlace(TermId term, const Token& first, const Token* middle) {
  builder_.notePlace(term, first, *previous().last,
                     {.middle = middle != nullptr ? middle->offset : 0, .closed = endsClosed()});
}

BlockBuilder Assembler::blocks(const Token& first) {
  const auto placer = [this, &first](const Node& node, const Token* own) {
    return placed(node, own != nullptr ? *own : first);
  };
  return {builder_, placer, globals_};
}

TermId Assembler::chain(Items items, const Token& first, BlockLevel level) {
  if (items.size() == 1 && items.front().declaration == nullptr) return items.front().term;
  return blocks(first).block(std::move(items), level);
}

/// Reads the items up to an `else`, a closer or a closing bracket, as a body of `owner`.
TermId Assembler::sequence(const BodyOwner* owner, BlockLevel level) {
  const Token& first = *next().first;
  const std::uint32_t outerColumn = std::exchange(sequenceColumn_, first.column);
  Items items;
  while (next().startsItem()) {
    if (owner != nullptr && !items.empty()) warnings_.checkInside(*owner, first, next());
    items.push_back(item(items.empty() ? owner : nullptr, level));
  }
  if (items.empty()) reader_.fail(first, "expected a command");
  sequenceColumn_ = outerColumn;
  return chain(std::move(items), first, level);
}

/// An assertion, or a command with its alternatives.
BlockItem Assembler::item(const BodyOwner* owner, BlockLevel level) {
  if (next().role == Role::Assertion) return {take().term};
  const Token& first = *next().first;
  BlockItem left = single(owner, level);
  const Symbol chosen = next().mark;
  while (next().role == Role::Choice) {
    const TermId before = chain({left}, first);
    const Piece& operation = take();
    if (operation.mark != chosen)
      reader_.fail(*operation.first, "mixing `[]` and `par` takes parentheses");
    const Kind kind = chosen == Symbol::Par ? Kind::Par : Kind::Choice;
    const Token& second = *next().first;
    left = {placed(Node(kind, before, chain({single()}, second)), first, operation.first)};
  }
  return left;
}

/// One command or declaration. If it is a block, that may be the body of `owner`.
BlockItem Assembler::single(const BodyOwner* owner, BlockLevel level) {
  const TermBuilder::Nesting nesting(builder_, *next().first);
  const Piece& piece = take();
  if (piece.role == Role::Command) {
    return {piece.term, piece.mark == Symbol::Declare ? &piece : nullptr,
            piece.mark != Symbol::Name};
  }
  if (piece.role == Role::If) return {conditional(piece)};
  if (piece.role == Role::Try) return {tryCommand(piece)};
  if (piece.isProcedure())
    return piece.isListed ? BlockItem{procedureGroup(piece)} : procedure(piece);
  if (piece.nextBody) return withBodies(piece, owner);
  return {inBrackets(piece, owner, level)};
}

TermId Assembler::inBrackets(const Piece& opener, const BodyOwner* owner, BlockLevel around) {
  const std::size_t index = position_ - 1;
  // Brackets are around the whole program if only other such brackets are outside them.
  const bool whole = around != BlockLevel::Inner && index + opener.closer + 2 == pieces_.size() &&
                     (index == 0 || pieces_[index - 1].opensBlock());
  const BlockLevel level = !opener.isScope                           ? around
                           : whole && builder_.context().standsAlone ? BlockLevel::Outer
                                                                     : BlockLevel::Inner;
  const TermId inner = withHandlers(sequence(owner, level), opener);
  takeAt(opener.closer);
  if (builder_.terms().kind(inner) == Kind::Seq) notePlace(inner, *opener.first);
  return inner;
}

TermId Assembler::lastBody(const BodyOwner& owner) {
  if (pieces_[owner.header].closer == Piece::none) return laidOut(owner);
  const TermId body = sequence(&owner);
  takeAt(pieces_[owner.header].closer);
  warnings_.checkOutside(owner, next(), sequenceColumn_);
  return body;
}

/// A body without a closer: one command on the header's line, or the lines indented under it.
TermId Assembler::laidOut(const BodyOwner& owner) {
  const Token& first = *next().first;
  const bool indented = first.startsLine && first.column > owner.keyword.lineIndent;
  if (first.startsLine) warnings_.checkTabs(owner.keyword, first);
  Items items;
  while (next().role == Role::Assertion) items.push_back({take().term});
  if (!next().startsItem()) reader_.fail(*next().first, "expected a command");
  if (next().opensBlock()) return bracketed(owner, std::move(items));

  const std::uint32_t outerColumn = sequenceColumn_;
  if (indented) sequenceColumn_ = first.column;
  items.push_back(indented ? item() : single());
  const std::size_t withOneCommand = items.size();
  // One closer or brace ends a whole chain of `else if`.
  const bool sealed = endsClosed() && !indented &&
                      (continuesChain(pieces_, owner.body) || pieces_[owner.header].isBareHeader());
  while (next().startsItem() && !sealed) {
    const Token& token = *next().first;
    const bool several = items.size() > withOneCommand;
    const bool inside = token.startsLine ? indentedInto(owner, first, token)
                                         : indented || builder_.context().greedyBodies || several;
    if (!inside) {
      const bool doubtful = !token.startsLine || first.startsLine || token.column > outerColumn;
      if (!indented && !several && doubtful && !next().isProcedure() &&
          &first != pieces_[owner.header].last)
        warnings_.twoReadings(owner, position_);
      break;
    }
    if (!several) warnings_.checkWithoutBraces(owner, next());
    items.push_back(item());
  }
  sequenceColumn_ = outerColumn;
  return chain(std::move(items), first);
}

/// A body in brackets, with the assertions before it and those that are indented under it.
TermId Assembler::bracketed(const BodyOwner& owner, Items items) {
  items.push_back(single(&owner));
  while (next().role == Role::Assertion && warnings_.looksInside(owner, next(), sequenceColumn_)) {
    items.push_back({take().term});
  }
  warnings_.checkOutside(owner, next(), sequenceColumn_);
  return chain(std::move(items), *pieces_[owner.body].first);
}

/// Whether `token`, which starts a line, is indented as part of the body that begins at `first`.
bool Assembler::indentedInto(const BodyOwner& owner, const Token& first, const Token& token) {
  warnings_.checkTabs(first, token);
  if (!first.startsLine) return token.column > owner.keyword.column;
  if (first.column <= owner.keyword.lineIndent) return false;
  if (token.column >= first.column) return true;
  if (token.column <= owner.keyword.lineIndent || token.column == owner.keyword.column ||
      token.column == pieces_[owner.header].first->column) {
    return false;
  }
  reader_.fail(token, fmt::format("this line is indented less than the body of the {0} above, but "
                                  "more than the {0} itself; line it up with one of them",
                                  owner.name));
}

}  // namespace impcheck
