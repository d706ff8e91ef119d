#pragma once

#include <span>
#include <string>
#include <string_view>

#include "syntax/lexer.hpp"
#include "syntax/source.hpp"

namespace impcheck {

/// A position in a run of tokens, with the means to complain about it. Past the run it sees `End`.
class TokenReader {
 public:
  /// `tokens` must not be empty. Warnings are added to `warnings`; errors are thrown.
  TokenReader(const Source& source, std::span<const Token> tokens, Diagnostics& warnings);

  const Source& source() const { return source_; }
  const Token& peek(std::size_t ahead = 0) const {
    return position_ + ahead < tokens_.size() ? tokens_[position_ + ahead] : end_;
  }
  /// The token that was taken last.
  const Token& previous() const { return tokens_[position_ - 1]; }
  bool at(Symbol symbol) const { return peek().symbol == symbol; }
  bool atWord(std::string_view word, std::size_t ahead = 0) const;
  std::string_view spelling(const Token& token) const;
  std::string name(const Token& token) const { return normalName(spelling(token)); }

  const Token& take();
  /// Takes the next token if it is this one.
  bool accept(Symbol symbol);
  bool acceptWord(std::string_view word);
  /// Takes the next token, or fails with "expected `what`".
  const Token& expect(Symbol symbol, std::string_view what);
  /// If the tokens have run out, fails at `opener`, whose bracket is still open.
  void refuseUnclosed(const Token& opener) const;

  /// Throws an `InputError` that says what should come next, and what does.
  [[noreturn]] void failExpecting(std::string_view what) const;
  [[noreturn]] void fail(const Token& token, std::string message) const;
  void warn(const Token& token, std::string message, std::vector<std::string> notes = {});

 private:
  const Source& source_;
  std::span<const Token> tokens_;
  Diagnostics& warnings_;
  Token end_;
  std::size_t position_ = 0;
};

}  // namespace impcheck
