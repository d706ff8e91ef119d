#pragma once

#include <cstdint>
#include <string_view>

#include "language/tokens/lexer.hpp"

namespace impcheck {

/// Tells where comments start. `#`, `--`, `{-` and `(*` are also code in some dialects, so it
/// follows the tokens that come before them.
class CommentMarks {
 public:
  /// Of a comment whose end is missing.
  static constexpr std::size_t unclosed = SIZE_MAX;

  /// Only programs have comments after `--`. If `dashesComment`, the text has one already.
  CommentMarks(std::string_view text, Vocabulary vocabulary, bool dashesComment)
      : text_(text), vocabulary_(vocabulary), dashesComment_(dashesComment) {}

  void note(const Token& token);
  /// The length of the comment that starts at `offset`; 0 if none does.
  std::size_t lengthAt(std::size_t offset, bool startsLine);
  /// Whether some `--` so far could only be a comment.
  bool dashesComment() const { return dashesComment_; }
  bool followsOperand() const;

 private:
  enum class Within : std::uint8_t { Other, Assignment, Guard, Condition };

  std::string_view restOfLine(std::size_t offset) const;
  bool hashCompares(std::size_t offset, bool startsLine) const;
  bool dashesStartComment(std::size_t offset);
  bool commandIsDue(std::size_t offset) const;

  std::string_view text_;
  Vocabulary vocabulary_;
  bool dashesComment_;
  Token previous_;
  /// A `Guard` becomes a `Condition` with its comparison.
  Within within_ = Within::Other;
};

}  // namespace impcheck
