#pragma once

#include "language/bodies/body_layout.hpp"
#include "language/bodies/layout_warnings.hpp"

namespace impcheck {

/// The work of `assemble`.
class Assembler {
 public:
  Assembler(const Pieces& pieces, TermBuilder& builder)
      : pieces_(pieces), builder_(builder), reader_(builder.reader()), warnings_(pieces, reader_) {}

  Assembly run(BlockLevel level);

 private:
  using Role = Piece::Role;
  using Items = std::vector<BlockItem>;

  const Piece& next() const { return pieces_[position_]; }
  const Piece& previous() const { return pieces_[position_ - 1]; }
  const Piece& take() { return pieces_[position_++]; }
  const Piece& takeAt(std::size_t index);
  bool endsClosed() const {
    return previous().role == Role::Close || previous().role == Role::Closer;
  }

  // These are in body_layout.cpp. They find where bodies end.
  TermId placed(const Node& node, const Token& first, const Token* middle = nullptr);
  void notePlace(TermId term, const Token& first, const Token* middle = nullptr);
  BlockBuilder blocks(const Token& first);
  TermId chain(Items items, const Token& first, BlockLevel level = BlockLevel::Inner);
  TermId sequence(const BodyOwner* owner = nullptr, BlockLevel level = BlockLevel::Inner);
  BlockItem item(const BodyOwner* owner = nullptr, BlockLevel level = BlockLevel::Inner);
  BlockItem single(const BodyOwner* owner = nullptr, BlockLevel level = BlockLevel::Inner);
  TermId inBrackets(const Piece& opener, const BodyOwner* owner, BlockLevel around);
  TermId lastBody(const BodyOwner& owner);
  TermId laidOut(const BodyOwner& owner);
  TermId bracketed(const BodyOwner& owner, Items items);
  bool indentedInto(const BodyOwner& owner, const Token& first, const Token& token);

  // These are in constructs.cpp. They build what has bodies.
  BlockItem withBodies(const Piece& first, const BodyOwner* owner);
  TermId annotated(TermId loop, const Piece& piece, const Token& first);
  TermId withLocals(const Piece& header, TermId body);
  BlockItem steppedLoop(const Piece& header, TermId body);
  TermId conditional(const Piece& header);
  void refuseSecondBranch(const Piece& header);
  TermId tryCommand(const Piece& header);
  TermId withHandlers(TermId body, const Piece& owner);
  BlockItem procedure(const Piece& header);
  TermId procedureGroup(const Piece& first);

  const Pieces& pieces_;
  TermBuilder& builder_;
  TokenReader& reader_;
  LayoutWarnings warnings_;
  std::vector<const Piece*> globals_;
  std::size_t position_ = 0;
  /// The column at which the innermost sequence began.
  std::uint32_t sequenceColumn_ = 0;
};

}  // namespace impcheck
