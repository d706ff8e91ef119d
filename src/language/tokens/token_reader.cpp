#include "language/tokens/token_reader.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"

namespace impcheck {

TokenReader::TokenReader(const Source& source, std::span<const Token> tokens, Diagnostics& warnings)
    : source_(source), tokens_(tokens), warnings_(warnings) {
  if (tokens_.back().symbol == Symbol::End) tokens_ = tokens_.first(tokens_.size() - 1);
  if (!tokens_.empty() && tokens_.back().symbol == Symbol::TooMany) {
    fail(tokens_.back(),
         fmt::format("the text has more names, numbers and signs than the limit of {}",
                     limits::tokens));
  }
  // What is missing at the end belongs after the last token, not after trailing comments.
  end_.offset = tokens_.empty() ? 0 : static_cast<std::uint32_t>(tokens_.back().end());
  end_.startsLine = true;
}

bool TokenReader::atWord(std::string_view word, std::size_t ahead) const {
  return peek(ahead).symbol == Symbol::Name && name(peek(ahead)) == word;
}

bool TokenReader::atKeyword(std::string_view word, std::size_t ahead) const {
  return peek(ahead).symbol == Symbol::Name && lowerCase(name(peek(ahead))) == word &&
         assignmentAt(ahead + 1) == 0;
}

bool TokenReader::procedureAt(std::size_t ahead) const {
  const WordRole role = peek(ahead).role;
  if (role != WordRole::Procedure && !isType(role)) return false;
  const Token& name = peek(ahead + 1);
  const Token& next = peek(ahead + 2);
  if (name.symbol != Symbol::Name || name.startsLine) return false;
  if (next.symbol == Symbol::Open && !next.startsLine)
    return !isAmong(name.keyword, {Symbol::Par, Symbol::Divide, Symbol::Modulo}) ||
           name.end() == next.offset;
  if (role != WordRole::Procedure) return false;
  return next.role == WordRole::Is ||
         (name.keyword == Symbol::Name &&
          (isAmong(keywordAt(ahead + 2), {Symbol::Equal, Symbol::Colon, Symbol::OpenBrace,
                                          Symbol::Semicolon, Symbol::Begin, Symbol::Do}) ||
           (next.startsLine && next.symbol == Symbol::Name)));
}

std::span<const Token> TokenReader::tokensFrom(const Token& first) const {
  return &first == &end_ ? tokens_.last(0)
                         : tokens_.subspan(static_cast<std::size_t>(&first - tokens_.data()));
}

TokenReader TokenReader::rewound() const {
  TokenReader copy = *this;
  copy.position_ = 0;
  return copy;
}

Symbol TokenReader::keywordAt(std::size_t ahead) const {
  const Token& token = peek(ahead);
  if (token.symbol != Symbol::Name || token.keyword == Symbol::Name) return token.symbol;
  return assignmentAt(ahead + 1) > 0 ? Symbol::Name : token.keyword;
}

std::size_t TokenReader::assignmentAt(std::size_t ahead) const {
  const Token& token = peek(ahead);
  if (token.symbol == Symbol::Becomes || token.symbol == Symbol::Update) return 1;
  if (token.symbol == Symbol::Equal) return token.length == 1 ? 1 : 0;
  return pairAt(ahead, Symbol::Less, Symbol::Minus) ? 2 : 0;
}

bool TokenReader::pairAt(std::size_t ahead, Symbol first, Symbol second) const {
  return peek(ahead).symbol == first && peek(ahead + 1).symbol == second &&
         peek(ahead).end() == peek(ahead + 1).offset;
}

std::string_view TokenReader::spelling(const Token& token) const {
  return source_.text().substr(token.offset, token.length);
}

const Token& TokenReader::take() {
  const Token& token = peek();
  if (position_ < tokens_.size()) ++position_;
  return token;
}

bool TokenReader::accept(Symbol symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

bool TokenReader::acceptWord(std::string_view word) { return atWord(word) && accept(Symbol::Name); }

const Token& TokenReader::expect(Symbol symbol, std::string_view what) {
  if (!at(symbol)) failExpecting(what);
  return take();
}

void TokenReader::refuseUnclosed(const Token& opener) const {
  if (at(Symbol::End))
    fail(opener, fmt::format("this {} is never closed", quoted(spelling(opener))));
}

void TokenReader::failExpecting(std::string_view what) const {
  const Token& found = peek();
  if (at(Symbol::UnclosedComment)) fail(found, "this comment is never closed");
  if (at(Symbol::End)) fail(found, fmt::format("expected {}", what));
  if (at(Symbol::Invalid)) {
    const auto code = static_cast<std::uint32_t>(firstCharacter(spelling(found)).code);
    fail(found, fmt::format("expected {}, but found the character {} (U+{:04X})", what,
                            quoted(spelling(found)), code));
  }
  fail(found, fmt::format("expected {}, but found {}", what, quoted(spelling(found))));
}

void TokenReader::fail(const Token& token, std::string message) const {
  throw InputError(source_.error(token.offset, std::move(message)));
}

void TokenReader::refuseForeign(const Token& token, std::string_view what,
                                std::string_view instead) const {
  Diagnostic error =
      source_.error(token.offset, fmt::format("the language has no {}; {}", what, instead));
  error.beyondTheLanguage = true;
  throw InputError(std::move(error));
}

void TokenReader::warnOnce(const Token& token, std::string message,
                           std::vector<std::string> notes) {
  const bool given = std::ranges::any_of(warnings_, [&](const Diagnostic& warning) {
    return warning.message == message && warning.file == source_.name();
  });
  if (!given) warn(token, std::move(message), std::move(notes));
}

bool TokenReader::takesWarnings() const {
  constexpr std::size_t mostWarnings = 100;  // more would bury the results, and cost time to place
  return warnings_.size() < mostWarnings;
}

void TokenReader::warn(const Token& token, std::string message, std::vector<std::string> notes) {
  if (!takesWarnings()) return;
  warnings_.push_back(source_.warning(token.offset, std::move(message)));
  warnings_.back().notes = std::move(notes);
}

}  // namespace impcheck
