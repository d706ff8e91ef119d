#pragma once

#include <string_view>

#include "language/commands/piece.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// The construct that a body belongs to.
struct BodyOwner {
  std::size_t header;    ///< the index of its `if` or `while`
  std::size_t body;      ///< the index of the body's first piece
  const Token& keyword;  ///< the token that the body's indentation is measured from
  std::string_view name;
  /// The construct's first word, if its header is a later one.
  const Token* start = nullptr;
};

/// Warns where the layout of a command suggests another reading than the one that is taken.
class LayoutWarnings {
 public:
  LayoutWarnings(const Pieces& pieces, TokenReader& reader) : pieces_(pieces), reader_(reader) {}

  /// Whether `next`, which follows a body, is indented as if it were part of it.
  bool looksInside(const BodyOwner& owner, const Piece& next, std::uint32_t sequenceColumn) const;
  /// For `next`, which brackets or a closer keep out of a body.
  void checkOutside(const BodyOwner& owner, const Piece& next, std::uint32_t sequenceColumn);
  /// For `next`, which they keep in the body that starts at `first`.
  void checkInside(const BodyOwner& owner, const Token& first, const Piece& next);
  /// For the second command of a body that only indentation holds together.
  void checkWithoutBraces(const BodyOwner& owner, const Piece& next);
  /// For two lines whose indentation is compared.
  void checkTabs(const Token& a, const Token& b);
  /// For a body of one command that ends before the piece at `next`.
  void twoReadings(const BodyOwner& owner, std::size_t next);

 private:
  bool isNew(const Piece& piece);
  std::string phrase(const Token& first, std::size_t end) const;

  const Pieces& pieces_;
  TokenReader& reader_;
  /// The piece that was last warned of, so that nested bodies warn of it once.
  const Piece* warnedAt_ = nullptr;
  const Piece* warnedInside_ = nullptr;
  bool warnedOfTabs_ = false;
};

}  // namespace impcheck
