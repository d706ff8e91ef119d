#include "language/commands/body_layout.hpp"

#include <fmt/core.h>

#include <utility>

#include "language/commands/declarations.hpp"
#include "language/commands/layout_warnings.hpp"

namespace impcheck {
namespace {

class Assembler {
 public:
  Assembler(const Pieces& pieces, TermBuilder& builder)
      : pieces_(pieces), builder_(builder), reader_(builder.reader()), warnings_(pieces, reader_) {}

  /// Reads the items up to an `else`, a closer or a closing bracket, as a body of `owner`.
  TermId sequence(const BodyOwner* owner = nullptr) {
    const Token& first = *next().first;
    const std::uint32_t outerColumn = std::exchange(sequenceColumn_, first.column);
    std::vector<TermId> items;
    while (next().startsItem()) {
      if (owner != nullptr && !items.empty()) warnings_.checkInside(*owner, first, next());
      items.push_back(item(items.empty() ? owner : nullptr));
    }
    sequenceColumn_ = outerColumn;
    return chain(items, first);
  }

 private:
  using Role = Piece::Role;

  const Piece& next() const { return pieces_[position_]; }
  const Piece& previous() const { return pieces_[position_ - 1]; }
  const Piece& take() { return pieces_[position_++]; }

  /// Adds a command that reaches from `first` to the piece that was taken last.
  TermId placed(const Node& node, const Token& first, const Token* middle = nullptr) {
    const TermId term = builder_.add(node, middle != nullptr ? *middle : first);
    notePlace(term, first, middle);
    return term;
  }

  void notePlace(TermId term, const Token& first, const Token* middle = nullptr) {
    builder_.notePlace(term, first, *previous().last,
                       {.middle = middle != nullptr ? middle->offset : 0, .closed = endsClosed()});
  }

  bool endsClosed() const {
    return previous().role == Role::Close || previous().role == Role::Closer;
  }

  TermId chain(const std::vector<TermId>& items, const Token& first) {
    TermId rest = items.back();
    for (std::size_t i = items.size() - 1; i-- > 0;)
      rest = placed(Node(Kind::Seq, items[i], rest), first);
    return rest;
  }

  TermId item(const BodyOwner* owner = nullptr) {
    return next().role == Role::Assertion ? take().term : alternatives(owner);
  }

  TermId alternatives(const BodyOwner* owner = nullptr) {
    const Token& first = *next().first;
    TermId left = single(owner);
    const Symbol chosen = next().mark;
    while (next().role == Role::Choice) {
      const Piece& operation = take();
      if (operation.mark != chosen)
        reader_.fail(*operation.first, "mixing `[]` and `par` takes parentheses");
      const Kind kind = chosen == Symbol::Par ? Kind::Par : Kind::Choice;
      left = placed(Node(kind, left, single()), first, operation.first);
    }
    return left;
  }

  /// One command. If it is a block, that may be the body of `owner`.
  TermId single(const BodyOwner* owner = nullptr) {
    const TermBuilder::Nesting nesting(builder_, *next().first);
    const Piece& piece = take();
    if (piece.role == Role::Command) return piece.term;
    if (piece.role == Role::If) return conditional(piece);
    if (piece.nextBody) return withBodies(piece, owner);
    const std::size_t opened = position_;
    const TermId inner = sequence(owner);
    take();
    if (piece.mark == Symbol::Begin) refuseLocal(pieces_[opened]);
    if (builder_.terms().kind(inner) == Kind::Seq) notePlace(inner, *piece.first);
    return inner;
  }

  /// Builds the construct that starts with `first`. Each body but the last part ends at a word.
  TermId withBodies(const Piece& first, const BodyOwner* owner) {
    const Kind kind = first.node.kind();
    std::vector<std::pair<std::size_t, TermId>> bodies;
    const Token* middle = nullptr;
    const Piece* piece = &first;
    while (piece->role == Role::Open) {
      bodies.emplace_back(piece->nextBody.value(), sequence(owner));
      piece = &take();
      if (middle == nullptr) middle = piece->first;
      if (piece->nextBody) piece = &take();
    }
    if (piece->role == Role::While) {
      const Token& keyword = piece->first->startsLine ? *piece->first : *first.first;
      const std::string name = isLoop(kind) ? "loop" : quoted(spellingOf(kind));
      bodies.emplace_back(piece->nextBody.value(),
                          lastBody({position_ - 1, position_, keyword, name, first.first}));
    }
    Node node = piece->node;
    for (const auto& [child, body] : bodies) node.setChild(child, body);
    return annotated(placed(node, *first.first, middle), *piece, *first.first);
  }

  /// Fails if a block that has just ended starts with a declaration, and the program goes on.
  void refuseLocal(const Piece& first) const {
    if (first.mark == Symbol::Declare && (next().startsItem() || next().role == Role::Choice)) {
      refuseLocalVariables(reader_, *first.first);
    }
  }

  TermId annotated(TermId loop, const Piece& piece, const Token& first) {
    if (piece.invariant == noTerm && piece.variant == noTerm) return loop;
    const auto orAbsent = [&](TermId part) {
      return part == noTerm ? builder_.terms().skip() : part;
    };
    const TermId invariant = orAbsent(piece.invariant);
    const Node node(Kind::Annotated, loop, invariant, orAbsent(piece.variant));
    return placed(node.atLine(reader_.source().lineOf(first.offset)), first);
  }

  TermId conditional(const Piece& header) {
    const std::size_t index = position_ - 1;
    const BodyOwner thenBranch{index, position_, *header.first, "`then` branch"};
    if (header.otherwise == Piece::none) {
      const TermId whenTrue = lastBody(thenBranch);
      refuseSecondBranch(header);
      return placed(Node(Kind::If, header.term, whenTrue, builder_.terms().skip()), *header.first);
    }
    const TermId whenTrue = sequence(&thenBranch);
    const Token& keyword = *take().first;
    const TermId whenFalse =
        lastBody({index, position_, keyword.startsLine ? keyword : *header.first, "`else` branch"});
    return placed(Node(Kind::If, header.term, whenTrue, whenFalse), *header.first, &keyword);
  }

  /// `if (b) { c1 } { c2 }` is more likely a conditional without its `else` than two commands.
  void refuseSecondBranch(const Piece& header) {
    if (!header.isBareHeader() || !next().opensBlock() || next().semicolon != nullptr) return;
    if (!next().first->startsLine) {
      reader_.fail(*next().first,
                   "expected `else` or `;` before this block; write `if b then c1 else c2`");
    }
    reader_.warn(*next().first,
                 "this block always runs; if it is the other branch, write `else` before it");
  }

  TermId lastBody(const BodyOwner& owner) {
    if (pieces_[owner.header].closer == Piece::none) return laidOut(owner);
    const TermId body = sequence(&owner);
    take();
    warnings_.checkOutside(owner, next(), sequenceColumn_);
    return body;
  }

  /// A body without a closer: one command on the header's line, or the lines indented under it.
  TermId laidOut(const BodyOwner& owner) {
    const Token& first = *next().first;
    const bool indented = first.startsLine && first.column > owner.keyword.lineIndent;
    if (first.startsLine) warnings_.checkTabs(owner.keyword, first);
    std::vector<TermId> items;
    while (next().role == Role::Assertion) items.push_back(take().term);
    if (next().opensBlock()) return bracketed(owner, std::move(items));

    const std::uint32_t outerColumn = sequenceColumn_;
    if (indented) sequenceColumn_ = first.column;
    items.push_back(indented ? alternatives() : single());
    const std::size_t withOneCommand = items.size();
    // One closer or brace ends a whole chain of `else if`.
    const bool sealed =
        endsClosed() && !indented &&
        (continuesChain(pieces_, owner.body) || pieces_[owner.header].isBareHeader());
    while (next().startsItem() && !sealed) {
      const Token& token = *next().first;
      const bool several = items.size() > withOneCommand;
      const bool inside = token.startsLine ? indentedInto(owner, first, token)
                                           : indented || builder_.context().greedyBodies || several;
      if (!inside) {
        const bool doubtful = !token.startsLine || first.startsLine || token.column > outerColumn;
        if (!indented && !several && doubtful) warnings_.twoReadings(owner, position_);
        break;
      }
      if (!several) warnings_.checkWithoutBraces(owner, next());
      items.push_back(item());
    }
    sequenceColumn_ = outerColumn;
    return chain(items, first);
  }

  /// A body in brackets, with the assertions before it and those that are indented under it.
  TermId bracketed(const BodyOwner& owner, std::vector<TermId> items) {
    items.push_back(single(&owner));
    while (next().role == Role::Assertion &&
           warnings_.looksInside(owner, next(), sequenceColumn_)) {
      items.push_back(take().term);
    }
    warnings_.checkOutside(owner, next(), sequenceColumn_);
    return chain(items, *pieces_[owner.body].first);
  }

  /// Whether `token`, which starts a line, is indented as part of the body that begins at `first`.
  bool indentedInto(const BodyOwner& owner, const Token& first, const Token& token) {
    warnings_.checkTabs(first, token);
    if (!first.startsLine) return token.column > owner.keyword.column;
    if (first.column <= owner.keyword.lineIndent) return false;
    if (token.column >= first.column) return true;
    if (token.column <= owner.keyword.lineIndent || token.column == owner.keyword.column ||
        token.column == pieces_[owner.header].first->column) {
      return false;
    }
    reader_.fail(token,
                 fmt::format("this line is indented less than the body of the {0} above, but "
                             "more than the {0} itself; line it up with one of them",
                             owner.name));
  }

  const Pieces& pieces_;
  TermBuilder& builder_;
  TokenReader& reader_;
  LayoutWarnings warnings_;
  std::size_t position_ = 0;
  /// The column at which the innermost sequence began.
  std::uint32_t sequenceColumn_ = 0;
};

}  // namespace

TermId assemble(const Pieces& pieces, TermBuilder& builder) {
  return Assembler(pieces, builder).sequence();
}

}  // namespace impcheck
