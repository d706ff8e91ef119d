#include "semantics/rule_files/rule_lines.hpp"

#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

/// Whether a line that ends with `last` continues on the next.
bool needsMore(Symbol last) {
  using enum Symbol;
  return isAmong(last, {Arrow, Comma, Semicolon, Open, Then, Else, Do}) ||
         (last != Greater && isInfix(last));
}

/// Whether a line that starts with `first` continues the previous one.
bool cannotStart(Symbol first) {
  using enum Symbol;
  return isAmong(first, {Arrow, And, Or, Then, Else, Do});
}

}  // namespace

std::string_view textOf(const Source& source, const Token& token) {
  return source.text().substr(token.offset, token.length);
}

std::string_view textOf(const Source& source, TokenSpan tokens) {
  if (tokens.empty()) return {};
  return source.text().substr(tokens[0].offset, tokens.back().end() - tokens[0].offset);
}

std::string writtenText(const Source& source, TokenSpan tokens,
                        const std::map<std::uint32_t, std::string_view>& brackets) {
  std::string text;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].offset == tokens[i].offset) continue;  // the halves of `⟦`
    if (i > 0 && tokens[i - 1].end() < tokens[i].offset) text += ' ';
    const auto bracket = brackets.find(tokens[i].offset);
    text += bracket == brackets.end() ? textOf(source, tokens[i]) : bracket->second;
  }
  return text;
}

std::size_t barLength(const Source& source, TokenSpan line) {
  constexpr std::size_t shortest = 3;
  std::size_t tokens = 0;
  std::size_t dashes = 0;
  for (; tokens < line.size() && (tokens == 0 || line[tokens - 1].end() == line[tokens].offset);
       ++tokens) {
    const std::string_view text = textOf(source, line[tokens]);
    if (line[tokens].symbol == Symbol::Minus || text == "─" || text == "━" || text == "―") {
      ++dashes;
    } else if (text == "—") {  // what an editor makes of `---`
      dashes += shortest;
    } else if (text.find_first_not_of("_=") == std::string_view::npos) {
      dashes += text.size();
    } else {
      break;
    }
  }
  const bool alone = tokens == line.size() || line[tokens].startsLine;
  return dashes >= (alone ? 2 : shortest) ? tokens : 0;
}

std::vector<TokenSpan> logicalLines(const Source& source, TokenSpan tokens) {
  std::vector<TokenSpan> lines;
  std::size_t start = 0;
  for (std::size_t i = 1; i <= tokens.size(); ++i) {
    if (i < tokens.size()) {
      if (!tokens[i].startsLine) continue;
      const bool atBar =
          barLength(source, tokens.subspan(start)) > 0 || barLength(source, tokens.subspan(i)) > 0;
      if (!atBar && (needsMore(tokens[i - 1].symbol) || cannotStart(tokens[i].symbol))) continue;
    }
    lines.push_back(tokens.subspan(start, i - start));
    start = i;
  }
  return lines;
}

bool hasArrow(TokenSpan tokens) {
  int depth = 0;
  for (const Token& token : tokens) {
    if (token.symbol == Symbol::OpenSquare) ++depth;
    if (token.symbol == Symbol::CloseSquare) --depth;
    if (token.symbol == Symbol::Arrow && depth <= 0) return true;
  }
  return false;
}

}  // namespace impcheck
