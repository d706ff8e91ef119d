#pragma once

#include <functional>
#include <span>
#include <vector>

#include "language/bodies/piece.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// One member of a sequence.
struct BlockItem {
  /// A command, the assignment that a declaration stands for, or the `Declaration` of a procedure.
  TermId term = noTerm;
  /// The piece that it starts with, if it is a declaration of either kind.
  const Piece* declaration = nullptr;
  /// Whether it is a sequence that was written as one command, as `print(a, b)` is.
  bool isSpliced = false;
};

/// Where a sequence stands, which says how far its declarations reach.
enum class BlockLevel : std::uint8_t {
  Top,
  /// In brackets around a whole program that stands alone.
  Outer,
  Inner,
};

/// Makes the command that a sequence with declarations stands for.
class BlockBuilder {
 public:
  /// Adds a node that reaches from a token, or else from the block's start, to the block's end.
  using Placer = std::function<TermId(const Node&, const Token*)>;

  /// The declarations that set global variables are added to `globals`.
  BlockBuilder(TermBuilder& builder, Placer placer, std::vector<const Piece*>& globals)
      : builder_(builder), terms_(builder.terms()), placed_(std::move(placer)), globals_(globals) {}

  TermId block(std::vector<BlockItem> items, BlockLevel level);
  /// `body` in the scope of the local that `declaration` gives its first value.
  TermId local(TermId declaration, TermId body, const Token& first);

 private:
  bool isProcedure(const BlockItem& item) const {
    return terms_.kind(item.term) == Kind::Declaration;
  }
  bool isVariable(const BlockItem& item) const {
    return item.declaration != nullptr && !isProcedure(item) &&
           terms_.kind(item.term) != Kind::Skip;
  }
  Node firstNodeOf(TermId declaration) const;
  void callMain(std::vector<BlockItem>& items);
  void makeGlobal(std::vector<BlockItem>& items, BlockLevel level);
  std::vector<BlockItem> gatherProcedures(const std::vector<BlockItem>& items);
  void gather(std::span<const BlockItem> stretch, std::vector<BlockItem>& gathered);

  TermBuilder& builder_;
  Terms& terms_;
  Placer placed_;
  std::vector<const Piece*>& globals_;
};

/// A list of these declarations. Fails if two have the same name.
TermId procedureList(TermBuilder& builder, const std::vector<BlockItem>& procedures);

}  // namespace impcheck
