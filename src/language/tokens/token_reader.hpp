#pragma once

#include <span>
#include <string>
#include <string_view>

#include "language/tokens/lexer.hpp"
#include "language/tokens/source.hpp"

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
  /// The token that was taken last; `End` if there is none.
  const Token& previous() const { return position_ > 0 ? tokens_[position_ - 1] : end_; }
  /// The tokens from `first`, which this reader gave, to the end.
  std::span<const Token> tokensFrom(const Token& first) const;
  /// A reader of the same tokens, at their start.
  TokenReader rewound() const;
  bool at(Symbol symbol) const { return peek().symbol == symbol; }
  bool atWord(std::string_view word, std::size_t ahead = 0) const;
  /// As `atWord`, in any case of letters, unless the word is assigned to.
  bool atKeyword(std::string_view word, std::size_t ahead = 0) const;
  /// Whether the token at `ahead` has no space before it.
  bool touches(std::size_t ahead) const {
    return (ahead > 0 ? peek(ahead - 1) : previous()).end() == peek(ahead).offset;
  }
  /// Whether the header of a procedure starts here, as in `fun f(x)` or `int f(int x)`.
  bool procedureAt(std::size_t ahead) const;
  /// The symbol of a token, or its `keyword` if it is a name that is not assigned to.
  Symbol keywordAt(std::size_t ahead) const;
  /// The number of tokens of the assignment operator here: 2 for `<-`, and 0 if there is none.
  std::size_t assignmentAt(std::size_t ahead) const;
  /// Whether two tokens with these symbols stand here with no space between them.
  bool pairAt(std::size_t ahead, Symbol first, Symbol second) const;
  bool doubledAt(std::size_t ahead, Symbol symbol) const { return pairAt(ahead, symbol, symbol); }
  /// Whether `<{` stands here. It is two tokens, since a configuration may start with a block.
  bool coqBracketAt(std::size_t ahead) const {
    return pairAt(ahead, Symbol::Less, Symbol::OpenBrace);
  }
  std::string_view spelling(const Token& token) const;
  std::string name(const Token& token) const { return normalName(spelling(token)); }

  const Token& take();
  /// Takes the next token if it is this one.
  bool accept(Symbol symbol);
  bool acceptWord(std::string_view word);
  bool acceptKeyword(std::string_view word) { return atKeyword(word) && accept(Symbol::Name); }
  /// Takes the next token, or fails with "expected `what`".
  const Token& expect(Symbol symbol, std::string_view what);
  /// If the tokens have run out, fails at `opener`, whose bracket is still open.
  void refuseUnclosed(const Token& opener) const;

  /// Throws an `InputError` that says what should come next, and what does.
  [[noreturn]] void failExpecting(std::string_view what) const;
  [[noreturn]] void fail(const Token& token, std::string message) const;
  void warn(const Token& token, std::string message, std::vector<std::string> notes = {});
  /// As `warn`, unless this source has had the same warning.
  void warnOnce(const Token& token, std::string message, std::vector<std::string> notes = {});
  /// Fails at something that other languages have, such as "pointers".
  [[noreturn]] void refuseForeign(const Token& token, std::string_view what,
                                  std::string_view instead) const;
  /// False once there are so many warnings that further ones are dropped.
  bool takesWarnings() const;

 private:
  const Source& source_;
  std::span<const Token> tokens_;
  Diagnostics& warnings_;
  Token end_;
  std::size_t position_ = 0;
};

}  // namespace impcheck
