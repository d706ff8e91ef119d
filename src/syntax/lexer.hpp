#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace impcheck {

/// What a token means. Several spellings may give the same symbol.
enum class Symbol : std::uint8_t {
  // clang-format off
  Name, Number,
  Skip, If, Then, Else, While, Do, True, False, Not, And, Or,
  Plus, Minus, Times, Divide, Modulo, Bang,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
  Becomes, Semicolon, Comma, Colon, Dot, Choice,
  Open, Close, OpenSquare, CloseSquare, OpenBrace, CloseBrace, OpenAngle, CloseAngle,
  Equivalent, Refines, NotIn, MapsTo, Arrow, Implies, Quantifier, BigSum, Lambda,
  // clang-format on
  Invalid,          ///< a character that starts no token
  UnclosedComment,  ///< a comment's opening with no end
  End,
};

struct Token {
  Symbol symbol = Symbol::End;
  bool startsLine = false;
  std::uint32_t offset = 0;  ///< in bytes
  std::uint32_t length = 0;
  std::uint32_t column = 0;      ///< from 0, with tabs expanded
  std::uint32_t lineIndent = 0;  ///< the column of the first token on this token's line

  std::size_t end() const { return std::size_t{offset} + length; }
};

/// Tabs count up to the next multiple of this where indentation is compared.
constexpr std::uint32_t tabWidth = 4;

/// Splits `text` into tokens, the last of which is `End`. Mistakes become tokens too, so that a
/// reader can report them in their context and go on with the next claim.
std::vector<Token> tokenize(std::string_view text);

/// The name that a `Name` token spells: with curly primes straightened, and nothing invisible.
std::string normalName(std::string_view spelling);

}  // namespace impcheck
