#include "semantics/rule_files/rule_tokens.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

std::string_view textOf(const Source& source, const Token& token) {
  return source.text().substr(token.offset, token.length);
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

/// Subscript digits and primes, which the lexer leaves out of a name once one has interrupted it.
bool decorates(std::string_view text) {
  const char32_t code = firstCharacter(text).code;
  return (code >= U'₀' && code <= U'₉') || isOneOf(text, {"'", "’", "′", "″", "‴"});
}

void extend(Token& token, const Token& next) {
  token.length = static_cast<std::uint32_t>(next.end() - token.offset);
}

/// Joins `token` to the one before it if they are one thing here, or parts them in another place.
bool joins(const Source& source, std::vector<Token>& tokens, const Token& token) {
  if (tokens.empty() || tokens.back().end() != token.offset) return false;
  Token& last = tokens.back();
  const std::string_view before = textOf(source, last);
  const std::string_view text = textOf(source, token);
  if (last.symbol == Symbol::Name && decorates(text)) {
    extend(last, token);
  } else if (before == "-" && text == "->") {
    last.symbol = Symbol::Arrow;
    extend(last, token);
  } else if (before == ">=" && text == ">") {  // `<c, s>=>s`
    last.symbol = Symbol::Greater;
    last.length = 1;
    tokens.push_back({Symbol::Arrow, false, token.offset - 1, 2, token.column, token.lineIndent});
  } else {
    return false;
  }
  return true;
}

/// Whether the tokens end in `fun x`, so that an arrow is the function's and no judgement's.
bool endsInParameters(const Source& source, const std::vector<Token>& tokens) {
  for (auto token = tokens.rbegin(); token != tokens.rend() && token->symbol == Symbol::Name;
       ++token) {
    if (textOf(source, *token) == "fun") return token != tokens.rbegin();
    if (token->startsLine) break;
  }
  return false;
}

bool needsMore(Symbol last) {
  switch (last) {
    case Symbol::Arrow:
    case Symbol::Comma:
    case Symbol::Semicolon:
    case Symbol::Open:
    case Symbol::Then:
    case Symbol::Else:
    case Symbol::Do: return true;
    default: return last != Symbol::Greater && isInfix(last);
  }
}

bool cannotStart(Symbol first) {
  return first == Symbol::Arrow || first == Symbol::And || first == Symbol::Or ||
         first == Symbol::Then || first == Symbol::Else || first == Symbol::Do;
}

}  // namespace

std::vector<Token> judgementTokens(const Source& source) {
  std::vector<Token> tokens;
  for (Token token : tokenize(source.text())) {
    if (token.symbol == Symbol::End || joins(source, tokens, token)) continue;
    const std::string_view text = textOf(source, token);
    if (isOneOf(text, {"⟶", "↓"})) token.symbol = Symbol::Arrow;
    if (text == "〈") token.symbol = Symbol::OpenAngle;
    if (text == "〉") token.symbol = Symbol::CloseAngle;
    tokens.push_back(token);
  }
  return tokens;
}

std::vector<Token> ruleTokens(const Source& source) {
  std::vector<Token> tokens;
  for (Token token : judgementTokens(source)) {
    const std::string_view text = textOf(source, token);
    if (token.symbol == Symbol::Implies) token.symbol = Symbol::Arrow;
    if (token.symbol == Symbol::Arrow && endsInParameters(source, tokens))
      token.symbol = Symbol::Dot;
    if (text == "tt") token.symbol = Symbol::True;
    if (text == "ff") token.symbol = Symbol::False;
    if (text == "div") token.symbol = Symbol::Divide;
    if (text == "mod") token.symbol = Symbol::Modulo;
    if (text == "⟦" || text == "⟧") {
      token.symbol = text == "⟦" ? Symbol::OpenSquare : Symbol::CloseSquare;
      tokens.push_back(token);
      token.startsLine = false;
    }
    tokens.push_back(token);
  }
  return tokens;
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
    if (line[tokens].symbol == Symbol::Minus || isOneOf(text, {"─", "━", "―"})) {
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
