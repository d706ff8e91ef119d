#pragma once

#include <string_view>

#include "language/bodies/piece.hpp"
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
  /// Warns if `next` is indented as part of a body that brackets or a closer have ended.
  void checkOutside(const BodyOwner& owner, const Piece& next, std::uint32_t sequenceColumn);
  /// Warns if `next` is not indented as part of the body that contains it and starts at `first`.
  void checkInside(const BodyOwner& owner, const Token& first, const Piece& next);
  /// Warns if a C-style body has a second command that only indentation attaches to it.
  void checkWithoutBraces(const BodyOwner& owner, const Piece& next);
  /// Warns if two lines whose indentation is compared mix tabs and spaces.
  void checkTabs(const Token& a, const Token& b);
  /// Warns that a body of one command, which ends before the piece `next`, could be read as longer.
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
