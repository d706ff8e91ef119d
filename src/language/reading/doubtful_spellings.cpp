// The spellings in expressions that mean different things in different places or dialects.

#include <fmt/core.h>

#include "base/unicode.hpp"
#include "language/reading/expression_parser.hpp"

namespace impcheck {

/// The symbol of the next token, where an operator could follow an operand.
Symbol ExpressionParser::infixHere() const {
  if (reader_.coqBracketAt(0)) return Symbol::OpenBrace;
  if (&reader_.peek() == slash_) return Symbol::End;
  if (reader_.peek().startsLine && reader_.doubledAt(0, Symbol::Plus)) return Symbol::End;
  if (reader_.doubledAt(0, Symbol::Times)) return Symbol::Power;
  if (forms_ == Forms::Programs && reader_.doubledAt(0, Symbol::Bang) && !reader_.touches(0))
    return Symbol::Or;
  const Symbol symbol = reader_.keywordAt(0);
  return reader_.at(Symbol::Name) && builder_.namesProgram(reader_.peek()) ? Symbol::Name : symbol;
}

/// Whether nothing has declared or bound the name, so that it may be a keyword.
bool ExpressionParser::isPlainName(const Token& token) const {
  return token.symbol == Symbol::Name && !builder_.metaSort(token) && !isParameter(token);
}

bool ExpressionParser::atNegation() const {
  const Token& token = reader_.peek();
  if (token.symbol == Symbol::Equivalent) return token.keyword == Symbol::Not;
  if (token.keyword != Symbol::Not) return token.symbol == Symbol::Not;
  if (!isPlainName(token)) return false;
  if (wanted_ == Sort::Aexp)
    return look_.operandAt(1) && !builder_.habits().assigns(reader_.name(token));
  const Token& next = reader_.peek(1);
  if (next.symbol == Symbol::Minus || isInfix(next.keyword))
    return !builder_.habits().assigns(reader_.name(token));
  return isAmong(next.symbol,
                 {Symbol::Name, Symbol::Number, Symbol::Open, Symbol::True, Symbol::False,
                  Symbol::Not, Symbol::Bang, Symbol::Quantifier, Symbol::BigSum});
}

/// Whether the `odd x` of PL/0 stands here.
bool ExpressionParser::atParity() const {
  return wanted_ == Sort::Bexp && reader_.atKeyword("odd") && isPlainName(reader_.peek()) &&
         look_.unknownNameAt(1) && look_.operandAt(1) && reader_.peek(1).role == WordRole::None;
}

/// Whether a word such as `TRUE` stands where a number cannot.
bool ExpressionParser::atTruthWord(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (!isAmong(token.keyword, {Symbol::True, Symbol::False}) || !isPlainName(token)) return false;
  if (builder_.habits().isBeyondTheCore() && !builder_.habits().assigns(reader_.name(token)))
    return true;
  if (wanted_ == Sort::Aexp) return false;
  // Only the parentheses that hold just this word say nothing of its sort.
  const std::span<const Token> all = reader_.tokensFrom(reader_.rewound().peek());
  for (const Token* before = &token; before != all.data() && (before - 1)->symbol == Symbol::Open &&
                                     reader_.peek(ahead + 1).symbol == Symbol::Close;
       --before) {
    ++ahead;
  }
  const Symbol next = reader_.keywordAt(ahead + 1);
  return next < Symbol::Plus || next > Symbol::GreaterEqual;
}

TermId ExpressionParser::truthWord() {
  const Token& token = reader_.take();
  if (builder_.habits().assigns(reader_.name(token))) {
    reader_.warn(token,
                 fmt::format("{} is read as a truth value here, not as the variable of that name",
                             quoted(reader_.name(token))));
  }
  return terms_.truth(token.keyword == Symbol::True);
}

TermId ExpressionParser::variable() {
  const Token& token = reader_.take();
  if (isAmong(token.keyword, {Symbol::True, Symbol::False}) && isPlainName(token) &&
      !builder_.habits().assigns(reader_.name(token))) {
    reader_.warn(token, fmt::format("{} is read as a variable here, since a number is wanted",
                                    quoted(reader_.name(token))));
  }
  const Var variable = builder_.variable(token);
  if (terms_.isArray(variable) && &token != wholeValue_) builder_.refuseArray(variable, token);
  return builder_.add(Node(Kind::Var, variable), token);
}

/// Whether the `!` here is that of `!x`, the value of `x`.
bool ExpressionParser::bangReads() const {
  const Token& next = reader_.peek(1);
  const std::optional<Sort> sort = builder_.metaSort(next);
  if (next.symbol != Symbol::Name || sort == Sort::Bexp || sort == Sort::Assn || atTruthWord(1) ||
      notationAt(1))
    return false;
  const bool quantifies = reader_.peek(2).symbol == Symbol::Name &&
                          isAmong(reader_.peek(3).symbol, {Symbol::Dot, Symbol::Comma}) &&
                          (reader_.atWord("exists", 1) || reader_.atWord("forall", 1));
  const bool calls = reader_.peek(2).symbol == Symbol::Open && !isParameter(next) &&
                     (reader_.touches(2) || look_.procedureNameAt(1));
  if (quantifies || calls) return false;
  const Symbol after = reader_.keywordAt(look_.afterTarget(1));
  return (after >= Symbol::Plus && after <= Symbol::GreaterEqual) ||
         !builder_.habits().holdsTruth(reader_.name(next));
}

/// In K's IMP, `!n <= 0` is `not (n <= 0)`.
void ExpressionParser::warnOfBang(const Token& bang) const {
  std::size_t after = look_.afterTarget(0);
  while (reader_.peek(after).symbol == Symbol::Close) ++after;
  const Symbol next = reader_.keywordAt(after);
  const bool isOperand = next >= Symbol::Plus && next <= Symbol::GreaterEqual;
  const std::span<const Token> all = reader_.tokensFrom(reader_.rewound().peek());
  // `x := !x` would do nothing.
  const bool toggles = !isOperand && &bang >= all.data() + 2 &&
                       isAmong((&bang - 1)->symbol, {Symbol::Becomes, Symbol::Equal}) &&
                       wanted_ == Sort::Aexp && reader_.atWord(reader_.name(*(&bang - 2))) &&
                       builder_.habits().isBeyondTheCore();
  if (!toggles && (wanted_ == Sort::Aexp || (!isOperand && wanted_ == Sort::Bexp) ||
                   !builder_.habits().readsWithoutBang()))
    return;
  reader_.warn(
      bang,
      fmt::format("this `!` reads {}, and does not negate", quoted(reader_.name(reader_.peek()))),
      {"to negate a comparison, write `!(…)` or `not`"});
}

/// In Haskell and Ada `--` starts a comment, and in C it counts down. `y--2` and `y--z` can be
/// neither.
void ExpressionParser::warnOfDashes(bool afterOperand) const {
  if (!look_.doubleSignAt(0)) return;
  const Token& next = reader_.peek(2);
  const char sign = reader_.at(Symbol::Plus) ? '+' : '-';
  if (sign == '+' ||
      (afterOperand && reader_.touches(0) && next.symbol != Symbol::Minus &&
       look_.canFollowCommand(2) && !next.startsLine && next.symbol != Symbol::Name)) {
    reader_.fail(reader_.peek(),
                 fmt::format("`{0}{0}` cannot stand inside an expression; write `x{0}{0}` as a "
                             "command of its own",
                             sign));
  }
  const bool attached = afterOperand && reader_.previous().end() == reader_.peek().offset;
  if (next.offset != reader_.peek(1).end()) {
    reader_.warn(reader_.peek(),
                 "`--` is read as two minus signs; a comment starts with `#` or `//`");
  } else if (next.symbol == Symbol::Name && !attached &&
             builder_.metaSort(next).value_or(Sort::Var) == Sort::Var) {
    reader_.warn(reader_.peek(),
                 "`--` is read as two minus signs, and is no decrement: C would count down",
                 {fmt::format("to count down, write `{0} := {0} - 1` as a command of its own",
                              shortened(reader_.name(next), 40))});
  }
}

}  // namespace impcheck
