#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/terms/signature.hpp"

namespace impcheck {

/// What a piece of printed text is, for the formats that colour or typeset it.
enum class TextRole : std::uint8_t { Keyword, Sign, Space, Name, Number };

/// A way to write a construct, in which `$1`, `$2` and so on stand for its parts.
class Notation {
 public:
  struct Item {
    static constexpr std::size_t noHole = SIZE_MAX;

    std::string text;
    TextRole role = TextRole::Sign;
    /// Its place among the holes of the construct, if it is one.
    std::size_t hole = noHole;

    bool isHole() const { return hole != noHole; }
  };

  Notation() = default;
  explicit Notation(std::string text);

  const std::string& text() const { return text_; }
  const std::vector<Item>& items() const { return items_; }
  bool startsWithHole() const { return !items_.empty() && items_.front().isHole(); }
  /// Whether what follows the construct could be taken for more of its last part.
  bool endsInHole() const;
  /// The text with these in the place of its holes.
  std::string filled(const std::vector<std::string>& parts) const;

 private:
  std::string text_;
  std::vector<Item> items_;
};

/// The notation that the signature gives.
const Notation& notationOf(Kind kind);

}  // namespace impcheck
