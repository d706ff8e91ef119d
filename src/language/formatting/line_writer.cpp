#include "language/formatting/line_writer.hpp"

#include <algorithm>

namespace impcheck {
namespace {

constexpr std::size_t lineWidth = 100;

/// Past some depth, indentation helps nobody and would only swell the file.
std::size_t indentOf(std::size_t level) {
  constexpr std::size_t deepest = 24;
  return 2 * std::min(level, deepest);
}

}  // namespace

LineWriter::LineWriter(std::string_view original, const std::vector<Token>& tokens,
                       bool keepsDashes)
    : original_(original), keepsDashes_(keepsDashes) {
  auto token = tokens.begin();
  std::size_t after = 0;
  for (const Token& comment : commentsIn(original)) {
    for (; token != tokens.end() && token->offset < comment.offset; ++token) {
      if (token->symbol != Symbol::Semicolon) after = token->end();
    }
    comments_.push_back({comment, after});
  }
}

bool LineWriter::followsBlankLine(std::size_t offset) const {
  const std::string_view before = original_.substr(0, offset);
  const std::string_view gap = before.substr(before.find_last_not_of(" \t\n") + 1);
  return std::count(gap.begin(), gap.end(), '\n') > 1;
}

void LineWriter::breakLine(std::size_t level, bool blankLine) {
  if (!text_.empty()) text_ += blankLine && !bodyIsEmpty_ ? "\n\n" : "\n";
  lineStart_ = text_.size();
  text_.append(indentOf(level), ' ');
  lineHasComment_ = false;
  bodyIsEmpty_ = false;
}

void LineWriter::startLine(std::size_t level, std::size_t offset) {
  flushComments(level, offset);
  breakLine(level, followsBlankLine(offset));
}

void LineWriter::continueOnNextLine(std::size_t level) { breakLine(level, false); }

void LineWriter::writeComment(std::size_t level) {
  const Token& comment = comments_[nextComment_++].token;
  if (comment.startsLine || lineHasComment_ || text_.empty()) {
    breakLine(level, followsBlankLine(comment.offset));
  } else {
    text_ += "  ";
  }
  std::string_view text = original_.substr(comment.offset, comment.length);
  if (!keepsDashes_ && text.starts_with("--")) {
    text_ += '#';
    text.remove_prefix(2);
  }
  text_ += text.substr(0, text.find_last_not_of(" \t") + 1);
  lineHasComment_ = true;
}

void LineWriter::flushComments(std::size_t level, std::size_t offset) {
  while (hasCommentBefore(offset)) writeComment(level);
}

void LineWriter::flushCommentsAfter(std::size_t level, std::size_t end, std::size_t margin) {
  flushComments(level, end);
  while (nextComment_ < comments_.size()) {
    const Comment& next = comments_[nextComment_];
    if (next.after > end || (next.token.startsLine && next.token.column <= margin)) return;
    writeComment(level);
  }
}

bool LineWriter::hasCommentBefore(std::size_t offset) const {
  return nextComment_ < comments_.size() && comments_[nextComment_].token.offset < offset;
}

bool LineWriter::hasCommentWithin(std::size_t begin, std::size_t end) const {
  const auto first =
      std::partition_point(comments_.begin(), comments_.end(),
                           [&](const Comment& comment) { return comment.token.offset < begin; });
  return first != comments_.end() && first->token.offset < end;
}

bool LineWriter::fits(std::size_t bytes) const {
  return text_.size() - lineStart_ + bytes <= lineWidth;
}

bool LineWriter::fitsAlone(std::size_t level, std::size_t bytes) {
  return indentOf(level) + bytes <= lineWidth;
}

std::string LineWriter::finish() {
  flushComments(0, original_.size());
  return std::move(text_) + '\n';
}

}  // namespace impcheck
