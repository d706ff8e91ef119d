#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/tokens/word_roles.hpp"

namespace impcheck {

/// What a token means. Several spellings may give the same symbol.
enum class Symbol : std::uint8_t {
  // clang-format off
  Name, Number, Text,
  Skip, If, Then, Else, While, Do, True, False, Not, And, Or,
  Plus, Minus, Times, Divide, Modulo, Power, Bang,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
  Becomes, Update, Semicolon, Comma, Colon, Dot, Choice,
  Open, Close, OpenSquare, CloseSquare, OpenBrace, CloseBrace, OpenAngle, CloseAngle,
  Equivalent, Refines, NotIn, MapsTo, Arrow, Implies, Iff, Quantifier, BigSum, Lambda, Par,
  // Only ever the `keyword` of a name.
  ElseIf, Begin, EndWord, EndIf, EndWhile, EndTry, EndProcedure, Declare,
  // clang-format on
  FirstWord,        ///< starts a command of the signature that has no symbol of its own
  LaterWord,        ///< any other word of such a command
  Comment,          ///< only from `commentsIn`
  TooMany,          ///< stands for all the tokens past the limit
  Invalid,          ///< a character that starts no token
  UnclosedComment,  ///< a comment's opening with no end
  End,
};

constexpr bool isAmong(Symbol symbol, std::initializer_list<Symbol> symbols) {
  return std::find(symbols.begin(), symbols.end(), symbol) != symbols.end();
}

/// Whether a keyword ends a construct, as `fi` does.
constexpr bool isCloser(Symbol keyword) {
  return keyword >= Symbol::EndWord && keyword <= Symbol::EndProcedure;
}

struct Token {
  Symbol symbol = Symbol::End;
  bool startsLine = false;
  std::uint32_t offset = 0;  ///< in bytes
  std::uint32_t length = 0;
  std::uint32_t column = 0;      ///< from 0, with tabs expanded
  std::uint32_t lineIndent = 0;  ///< the column of the first token on this token's line
  /// What a `Name` means where no variable can stand: `While` for `WHILE`, and `Name` for most.
  /// A `~` has `Not`.
  Symbol keyword = Symbol::Name;
  WordRole role = WordRole::None;

  std::size_t end() const { return std::size_t{offset} + length; }
};

/// Tabs count up to the next multiple of this where indentation is compared.
constexpr std::uint32_t tabWidth = 4;

/// What kind of text is read. Each has the tokens of programs, and some more.
enum class Vocabulary : std::uint8_t {
  Programs,
  /// The meanings of derived forms, which may use the constructs that programs cannot.
  Meanings,
  /// Derivations: they have the forms that only steps make, there are more arrows and angle
  /// brackets, and subscripts belong to their name.
  Judgements,
  /// Rule files: as `Judgements`, but `=>` is an `Arrow` too, the arrow of `fun x -> a` is a `Dot`,
  /// and `⟦` is two square brackets.
  Rules,
};

/// Splits `text` into tokens, the last of which is `End`. Mistakes become tokens too, so that a
/// reader can report them in their context and go on with the next claim.
std::vector<Token> tokenize(std::string_view text, Vocabulary vocabulary = Vocabulary::Programs);

/// The comments of `text`. One `startsLine` if no other token is before it on its line.
std::vector<Token> commentsIn(std::string_view text);

/// The `keyword` of a token with this name.
Symbol keywordOf(std::string_view name, Vocabulary vocabulary = Vocabulary::Programs);

/// The name that a `Name` token spells: with curly primes straightened, subscripts as digits,
/// LaTeX as what it typesets, and nothing invisible.
std::string normalName(std::string_view spelling);

}  // namespace impcheck
