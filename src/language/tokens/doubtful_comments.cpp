#include "language/tokens/doubtful_comments.hpp"

#include <fmt/core.h>

#include <optional>

#include "language/tokens/habits.hpp"

namespace impcheck {
namespace {

class CommentReview {
 public:
  explicit CommentReview(TokenReader& reader) : reader_(reader), text_(reader.source().text()) {}

  void run() {
    for (const Token& comment : commentsIn(text_)) {
      if (comment.symbol != Symbol::Comment || !reader_.takesWarnings()) return;
      while (!reader_.at(Symbol::End) && reader_.peek().offset < comment.offset) pass();
      constexpr std::size_t longest = 80;
      const std::string_view words = reader_.spelling(comment).substr(0, longest);
      if (words.starts_with('#') && assigns(words.substr(1))) {
        reader_.warn(comment, fmt::format("{} is read as a comment", quoted(words)),
                     {"a name cannot start with `#`; for a comment, put a space after it"});
      } else if (words.starts_with("//") && !comment.startsLine && afterDividend() &&
                 isDivisor(words.substr(2))) {
        reader_.warn(comment, "`//` starts a comment; to divide, write `/`");
      }
    }
  }

 private:
  /// Takes a token, and notes whether its line may be in the middle of an expression there.
  void pass() {
    const Symbol keyword = reader_.keywordAt(0);
    if (reader_.peek().startsLine) {
      inHeading_ = reader_.atWord("claim") || reader_.atWord("given") || reader_.atWord("points");
    }
    if (isAmong(keyword, {Symbol::If, Symbol::ElseIf, Symbol::While})) inHeading_ = true;
    if (reader_.assignmentAt(0) > 0 || isAmong(keyword, {Symbol::Then, Symbol::Do}))
      inHeading_ = false;
    reader_.take();
  }

  bool mentions(std::string_view name) {
    if (!habits_) habits_.emplace(reader_);
    return habits_->mentions(name);
  }

  bool assigns(std::string_view words) {
    const std::vector<Token> tokens = tokenize(words);
    if (tokens[0].symbol != Symbol::Name || tokens[0].offset > 0) return false;
    if (isAmong(tokens[1].symbol, {Symbol::Becomes, Symbol::Update})) return true;
    // Remarks are written with `=` and `<-` too.
    return (tokens[1].symbol == Symbol::Equal ||
            words.substr(tokens[1].offset).starts_with("<-")) &&
           (tokens[0].length == 1 || mentions(words.substr(0, tokens[0].length)));
  }

  bool afterDividend() const {
    const Token& last = reader_.previous();
    return !inHeading_ && last.keyword == Symbol::Name &&
           isAmong(last.symbol, {Symbol::Name, Symbol::Number, Symbol::Close});
  }

  bool isDivisor(std::string_view words) {
    bool operandIsDue = true;
    for (const Token& token : tokenize(words)) {
      if (isAmong(token.symbol, {Symbol::Semicolon, Symbol::Equivalent, Symbol::End})) break;
      if (token.symbol == (operandIsDue ? Symbol::Open : Symbol::Close)) continue;
      const bool operand =
          token.symbol == Symbol::Number ||
          (token.symbol == Symbol::Name &&
           (token.length == 1 || mentions(words.substr(token.offset, token.length))));
      const bool arithmetic = token.symbol >= Symbol::Plus && token.symbol <= Symbol::Modulo;
      if (operandIsDue ? !operand : !arithmetic) return false;
      operandIsDue = !operandIsDue;
    }
    return !operandIsDue;
  }

  TokenReader& reader_;
  std::string_view text_;
  std::optional<Habits> habits_;
  bool inHeading_ = false;
};

}  // namespace

void warnOfCodeInComments(TokenReader reader) {
  const std::string_view text = reader.source().text();
  if (text.find('#') != std::string_view::npos || text.find("//") != std::string_view::npos)
    CommentReview(reader).run();
}

}  // namespace impcheck
