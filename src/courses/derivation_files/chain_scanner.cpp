#include "courses/derivation_files/chain_scanner.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

bool isBranch(std::string_view spelling) {
  return std::ranges::count(std::array{"├", "└", "│", "─", "|"}, spelling) > 0;
}

bool opensAngle(Symbol symbol) { return symbol == Symbol::Less || symbol == Symbol::OpenAngle; }

/// Whether a token inside brackets shows that they hold a state or a term, and not rule names.
bool isFormal(Symbol symbol) {
  using enum Symbol;
  return isAmong(symbol, {MapsTo, Arrow, Becomes, Colon, Equal, NotEqual, Less, LessEqual, Greater,
                          GreaterEqual, Divide});
}

std::optional<std::size_t> superscriptDigit(std::string_view spelling) {
  constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const auto* const found = std::ranges::find(digits, spelling);
  if (found == digits.end()) return {};
  return found - digits.begin();
}

}  // namespace

int bracketDepthOf(const Token& token) {
  using enum Symbol;
  if (isAmong(token.symbol, {Open, OpenSquare, OpenBrace, OpenAngle})) return 1;
  return isAmong(token.symbol, {Close, CloseSquare, CloseBrace, CloseAngle}) ? -1 : 0;
}

std::size_t separatingComma(TokenSpan tokens, int depth) {
  std::vector<std::size_t> commas;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    depth -= bracketDepthOf(tokens[i]);
    if (depth == 0 && tokens[i].symbol == Symbol::Comma) commas.push_back(i);
  }
  if (commas.empty()) return tokens.size();
  // A multiple assignment has two commas or more, and a state has none at this depth.
  const bool stateIsFirst = tokens[1].symbol == Symbol::OpenBrace && tokens.size() > 3 &&
                            tokens[3].symbol != Symbol::Becomes;
  return commas.size() > 2 && !stateIsFirst ? commas.back() : commas.front();
}

/// Whether the token is an arrow between configurations. The arrow of `fun x -> a` is not.
bool ChainScanner::isChainArrow(std::size_t ahead) const {
  const Symbol symbol = reader_.peek(ahead).symbol;
  if (symbol != Symbol::Arrow) return symbol == Symbol::Implies;
  for (std::size_t i = ahead; i > 0 && reader_.peek(i - 1).symbol == Symbol::Name; --i) {
    if (i < ahead && reader_.atWord("fun", i - 1)) return false;
  }
  return true;
}

bool ChainScanner::arrowOnLine() const {
  int depth = 0;
  for (std::size_t ahead = 0; ahead == 0 || !reader_.peek(ahead).startsLine; ++ahead) {
    if (depth == 0 && isChainArrow(ahead)) return true;
    depth += bracketDepthOf(reader_.peek(ahead));
  }
  return false;
}

/// The number of tokens in the `[…]` or `(…)` at `ahead` if it can be a label, and otherwise 0.
std::size_t ChainScanner::labelLength(std::size_t ahead) const {
  const Symbol opener = reader_.peek(ahead).symbol;
  if (opener != Symbol::OpenSquare && opener != Symbol::Open) return 0;
  for (std::size_t length = 1;; ++length) {
    const Token& token = reader_.peek(ahead + length);
    if (token.startsLine || isFormal(token.symbol) || bracketDepthOf(token) > 0) return 0;
    if (bracketDepthOf(token) < 0) return length + 1;
  }
}

bool ChainScanner::atLeadingLabel() const {
  const std::size_t length = reader_.at(Symbol::OpenSquare) ? labelLength(0) : 0;
  if (length == 0) return false;
  // `[true] C [Q]` is a triple, and `[true] ⟨true, s⟩` a use of the rule `true`.
  const bool isConstant =
      reader_.peek(1).symbol == Symbol::True || reader_.peek(1).symbol == Symbol::False;
  const bool isLoneWord = length == 3 && (isConstant || reader_.peek(1).symbol == Symbol::Name);
  return !isLoneWord || opensAngle(reader_.peek(length).symbol) || arrowOnLine();
}

std::vector<std::string> ChainScanner::label() {
  std::size_t length = labelLength(0);
  const bool bracketed = length > 0;
  if (!bracketed && !reader_.atWord("by")) return {};
  reader_.take();
  if (!bracketed && labelLength(0) > 0) return label();
  std::vector<std::string> names(1);
  while (bracketed ? --length > 1 : !reader_.peek().startsLine) {
    const bool spaced = reader_.previous().end() < reader_.peek().offset;
    const Token& token = reader_.take();
    if (token.symbol == Symbol::Comma || token.symbol == Symbol::Semicolon) {
      names.emplace_back();
    } else {
      names.back() += (spaced && !names.back().empty() ? " " : "") + reader_.name(token);
    }
  }
  if (bracketed) reader_.take();
  std::erase(names, "");
  return names;
}

/// The number of tokens in a leading line number, as in `3.` or `3 →`; 0 if there is none.
std::size_t ChainScanner::numberLength(bool beforeArrow) const {
  if (!reader_.at(Symbol::Number) || reader_.peek(1).startsLine) return 0;
  const Symbol next = reader_.peek(1).symbol;
  const std::size_t length =
      next == Symbol::Dot || next == Symbol::Close || next == Symbol::Colon ? 2 : 1;
  if (beforeArrow) return (numbered_ || length == 2) && isChainArrow(length) ? length : 0;
  if (length == 2 || next == Symbol::OpenAngle || next == Symbol::OpenSquare) return length;
  // `1 <c, s>` is numbered, and `1 < 2` a comparison.
  for (std::size_t ahead = 2; next == Symbol::Less && !reader_.peek(ahead).startsLine; ++ahead) {
    if (isChainArrow(ahead)) break;
    if (reader_.peek(ahead).symbol == Symbol::Comma) return 1;
  }
  return 0;
}

/// The tokens of a `<…>` on one line whose program has commas of its own; 0 for anything else. Its
/// first comma does not show where such a program ends.
std::size_t ChainScanner::lengthToClosingAngle() const {
  std::size_t commas = 0;
  int depth = 0;
  for (std::size_t length = 1; !reader_.peek(length).startsLine; ++length) {
    const Token& token = reader_.peek(length);
    depth += bracketDepthOf(token);
    commas += depth == 0 && token.symbol == Symbol::Comma ? 1 : 0;
    const bool closes = reader_.peek(length + 1).startsLine || isChainArrow(length + 1) ||
                        reader_.peek(length + 1).symbol == Symbol::OpenSquare ||
                        reader_.atWord("by", length + 1);
    if (depth == 0 && token.symbol == Symbol::Greater && closes) return commas > 2 ? length + 1 : 0;
  }
  return 0;
}

/// Takes a configuration, a state or a term: up to an arrow, a label or the end of its last line.
TokenSpan ChainScanner::side() {
  if (reader_.at(Symbol::End) || isChainArrow(0)) {
    reader_.failExpecting("a configuration such as `<x := 1, {x = 0}>`");
  }
  const Token& first = reader_.peek();
  const bool paired = opensAngle(first.symbol);
  bool awaitsComma = first.symbol == Symbol::Less;
  std::size_t length = awaitsComma ? lengthToClosingAngle() : 0;
  const bool isFound = length > 0;
  for (int depth = 0; !isFound;) {
    const Token& token = reader_.peek(length);
    if (token.symbol == Symbol::End && awaitsComma) {
      reader_.fail(first, "expected `,` and a state in this configuration");
    }
    if (token.symbol == Symbol::End) reader_.fail(first, "a bracket here is never closed");
    depth += bracketDepthOf(token);
    ++length;
    if (depth < 0) reader_.fail(token, "this bracket closes nothing");
    if (depth == 0 && token.symbol == Symbol::Comma && std::exchange(awaitsComma, false)) continue;
    if (depth > 0 || awaitsComma) continue;
    const Token& next = reader_.peek(length);
    const bool closed = (paired && token.symbol == Symbol::Greater) ||
                        (bracketDepthOf(token) < 0 && token.symbol != Symbol::Close);
    const bool labelled =
        (labelLength(length) > 0 && (closed || next.symbol == Symbol::OpenSquare)) ||
        (reader_.atWord("by", length) && (closed || !isInfix(token.symbol)));
    if (next.startsLine || isChainArrow(length) || labelled) break;
  }
  const TokenSpan taken(&first, length);
  for (; length > 0; --length) reader_.take();
  return taken;
}

/// Reads the step count attached to the arrow that was just taken.
StepCount ChainScanner::count() {
  const auto attached = [&] {
    const bool touches = reader_.previous().end() == reader_.peek().offset;
    return touches ? reader_.spelling(reader_.peek()) : "";
  };
  if (attached() == "₁") reader_.take();  // Winskel's mark of a single step
  const bool raised = attached() == "^";
  if (raised) reader_.take();
  const bool plus = attached() == "+" || attached() == "⁺";
  if (plus || attached() == "∗" || (!attached().empty() && reader_.at(Symbol::Times))) {
    reader_.take();
    return {.least = plus ? 1U : 0U, .orMore = true};
  }
  const Token& place = reader_.peek();
  std::string digits;
  if (raised) digits = reader_.spelling(reader_.expect(Symbol::Number, "`*` or a number of steps"));
  for (; const auto digit = superscriptDigit(attached()); reader_.take()) {
    digits += std::to_string(*digit);
  }
  constexpr std::size_t mostDigits = 9;
  if (digits.size() > mostDigits) reader_.fail(place, "this number of steps is too large");
  return {.least = digits.empty() ? 1 : std::stoul(digits)};
}

ChainText ChainScanner::chain() {
  std::size_t margin = 0;
  numbered_ = numberLength(false) > 0;
  for (std::size_t length = numberLength(false); length > 0; --length) {
    const Token& token = reader_.take();
    margin = token.column + token.length;
  }
  while (isBranch(reader_.spelling(reader_.peek()))) reader_.take();
  ChainText chain{.indent =
                      reader_.peek().column - std::min<std::size_t>(margin, reader_.peek().column)};
  std::vector<std::string> names;
  const auto addLabel = [&] {
    for (std::string& name : label()) names.push_back(std::move(name));
  };
  if (reader_.at(Symbol::OpenSquare)) addLabel();
  if (reader_.spelling(reader_.peek(1)) == "⟦" || (reader_.peek(1).symbol == Symbol::OpenSquare &&
                                                   reader_.peek(2).symbol == Symbol::OpenSquare)) {
    reader_.fail(reader_.peek(),
                 "a side condition is checked without being written; put `#` before it");
  }
  chain.start = side();
  for (;;) {
    if (reader_.peek().startsLine) {
      for (std::size_t length = numberLength(true); length > 0; --length) reader_.take();
    }
    if (!isChainArrow(0)) break;
    const std::string_view arrow = reader_.spelling(reader_.take());
    ChainText::Link link{.count = count(), .bigArrow = arrow == "⇓" || arrow == "↓"};
    if (reader_.at(Symbol::OpenSquare)) addLabel();
    link.target = side();
    if (!reader_.peek().startsLine) addLabel();
    link.rules = std::exchange(names, {});
    chain.links.push_back(std::move(link));
  }
  if (!reader_.peek().startsLine) reader_.failExpecting("an arrow, or the end of the line");
  return chain;
}

}  // namespace impcheck
