#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/tokens/lexer.hpp"

namespace impcheck {

/// Writes formatted lines, and puts the comments and blank lines of the original between them.
/// Every offset is one in the original.
class LineWriter {
 public:
  /// Unless it `keepsDashes`, comments that start with `--` are written with `#`.
  LineWriter(std::string_view original, const std::vector<Token>& tokens, bool keepsDashes);

  /// Starts a line for what stood at `offset`, after the comments that stood before it.
  void startLine(std::size_t level, std::size_t offset);
  /// Starts a line for a closing bracket or an operator, which no blank line goes before.
  void continueOnNextLine(std::size_t level);
  void append(std::string_view text) { text_ += text; }
  /// Says that the line so far opens a body, so that no blank line follows it.
  void openBody() { bodyIsEmpty_ = true; }

  /// Writes the comments that stood before `offset`.
  void flushComments(std::size_t level, std::size_t offset);
  /// Writes those that followed the token that ends at `end`, on its line or further in than
  /// `margin`.
  void flushCommentsAfter(std::size_t level, std::size_t end, std::size_t margin);
  bool hasCommentBefore(std::size_t offset) const;
  bool hasCommentWithin(std::size_t begin, std::size_t end) const;
  /// Whether the current line has room for this many more bytes.
  bool fits(std::size_t bytes) const;
  static bool fitsAlone(std::size_t level, std::size_t bytes);

  std::string finish();

 private:
  struct Comment {
    Token token;
    std::size_t after;  ///< the end of the last token before it that is not a `;`
  };

  void writeComment(std::size_t level);
  void breakLine(std::size_t level, bool blankLine);
  bool followsBlankLine(std::size_t offset) const;

  std::string_view original_;
  bool keepsDashes_;
  std::vector<Comment> comments_;
  std::size_t nextComment_ = 0;
  std::string text_;
  std::size_t lineStart_ = 0;
  bool lineHasComment_ = false;
  bool bodyIsEmpty_ = false;
};

}  // namespace impcheck
