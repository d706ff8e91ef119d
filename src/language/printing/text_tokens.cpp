#include "language/printing/text_tokens.hpp"

#include "language/tokens/lexer.hpp"

namespace impcheck {
namespace {

/// Whether some notation has this word. One like `sum`, which has a `(` after it, counts only so.
bool isKeyword(std::string_view word, bool beforeBracket) {
  for (const Construct& row : signature()) {
    if (row.allowed == Allowed::InMeanings || row.notation.find(word) == std::string_view::npos)
      continue;
    const std::vector<Notation::Item>& items = notationOf(row.kind).items();
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (items[i].text == word)
        return beforeBracket || i + 1 == items.size() || items[i + 1].text != "(";
    }
  }
  return false;
}

}  // namespace

std::vector<PrintedToken> tokensOfText(std::string_view text) {
  std::vector<PrintedToken> tokens;
  std::size_t done = 0;
  for (const Token& token : tokenize(text, Vocabulary::Judgements)) {
    // What the lexer passes over is mostly spaces, but may be a comment.
    const std::string_view gap = text.substr(done, token.offset - done);
    if (!gap.empty()) {
      const bool blank = gap.find_first_not_of(" \t\n") == std::string_view::npos;
      tokens.push_back({blank ? TextRole::Space : TextRole::Sign, std::string(gap)});
    }
    done = token.end();
    if (token.length == 0) continue;
    const std::string_view own = text.substr(token.offset, token.length);
    const bool isWord = token.symbol == Symbol::Name || (own.front() >= 'a' && own.front() <= 'z');
    TextRole role = token.symbol == Symbol::Number ? TextRole::Number : TextRole::Sign;
    if (isWord)
      role =
          isKeyword(own, text.substr(done).starts_with('(')) ? TextRole::Keyword : TextRole::Name;
    tokens.push_back({role, std::string(own)});
  }
  return tokens;
}

}  // namespace impcheck
