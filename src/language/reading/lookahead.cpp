#include "language/reading/lookahead.hpp"

#include "base/unicode.hpp"
#include "language/reading/expression_parser.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

int depthChange(Symbol symbol) {
  if (isAmong(symbol, {Symbol::Open, Symbol::OpenBrace, Symbol::OpenSquare})) return 1;
  return isAmong(symbol, {Symbol::Close, Symbol::CloseBrace, Symbol::CloseSquare}) ? -1 : 0;
}

bool givesTruthValue(Symbol symbol) {
  return isAmong(symbol,
                 {Symbol::Equal, Symbol::NotEqual, Symbol::Less, Symbol::LessEqual, Symbol::Greater,
                  Symbol::GreaterEqual, Symbol::And, Symbol::Or, Symbol::Implies});
}

}  // namespace

Symbol Lookahead::keywordAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  const Symbol keyword = reader_.keywordAt(ahead);
  if (keyword == token.symbol) return keyword;
  if (targetsAt(ahead)) return Symbol::Name;
  return builder_.metaSort(token) || builder_.namesProgram(token) ? Symbol::Name : keyword;
}

bool Lookahead::isAssignable(const Token& token) const {
  return builder_.metaSort(token).value_or(Sort::Var) == Sort::Var;
}

bool Lookahead::commandAt(std::size_t ahead) const {
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  const Token& token = reader_.peek(ahead);
  if (token.symbol != Symbol::Name) {
    return isAmong(token.symbol,
                   {Symbol::Skip, Symbol::Do, Symbol::If, Symbol::While, Symbol::OpenBrace}) ||
           reader_.coqBracketAt(ahead);
  }
  if (targetsAt(ahead)) return true;
  const Token& following = reader_.peek(ahead + 1);
  const Symbol next = following.symbol;
  if (isAmong(next, {Symbol::Becomes, Symbol::Update, Symbol::Semicolon, Symbol::Choice}))
    return true;
  if (reader_.assignmentAt(ahead + 1) > 0) return isAssignable(token);
  if (const auto sort = builder_.metaSort(token)) return sort == Sort::Com;
  const bool operand = isInfix(next) && next != Symbol::Or && !reader_.coqBracketAt(ahead + 1);
  if (builder_.namesProgram(token)) return !operand;
  const bool alone = isAmong(next, {Symbol::End, Symbol::Close}) || relationAt(ahead + 1);
  if (token.keyword == Symbol::Declare) return next == Symbol::Name;
  if (token.keyword == Symbol::Begin) return !alone && !operand;
  if (!isAmong(token.keyword, {Symbol::Skip, Symbol::If, Symbol::While, Symbol::FirstWord}))
    return false;
  const Construct& row = constructOf(commandStartedBy(token));
  if (row.holes().empty()) return !operand;
  // An expression, unlike a command, may start with a minus sign.
  return !alone && (!operand || (next == Symbol::Minus && row.holes().front().sort != Sort::Com));
}

bool Lookahead::targetsAt(std::size_t ahead) const {
  for (const std::size_t first = ahead; reader_.peek(ahead).symbol == Symbol::Name; ++ahead) {
    ahead += reader_.pairAt(ahead, Symbol::Name, Symbol::OpenSquare)
                 ? 1 + assertionLength(ahead + 1)
                 : 1;
    const Symbol next = reader_.peek(ahead).symbol;
    if (next != Symbol::Comma) return next == Symbol::Becomes && ahead > first + 1;
  }
  return false;
}

/// The first token from here on that no expression has outside its brackets.
std::size_t Lookahead::endOfExpression(std::size_t ahead) const {
  std::size_t openLets = 0;
  std::size_t openFunctions = 0;
  for (int depth = 0;; ++ahead) {
    const Token& token = reader_.peek(ahead);
    if (isAmong(token.symbol, {Symbol::End, Symbol::Semicolon, Symbol::Becomes})) return ahead;
    if (depth == 0) {
      const bool beforeName = reader_.peek(ahead + 1).symbol == Symbol::Name;
      if (reader_.atWord("let", ahead) && beforeName && !reader_.atWord("in", ahead + 1))
        ++openLets;
      if (reader_.atWord("fun", ahead) && beforeName) ++openFunctions;
      if (reader_.atWord("in", ahead) && openLets-- == 0) return ahead;
      if (token.symbol == Symbol::Arrow && openFunctions-- == 0) return ahead;
      if (isAmong(token.symbol,
                  {Symbol::Do, Symbol::Then, Symbol::Else, Symbol::While, Symbol::Colon,
                   Symbol::OpenBrace, Symbol::Skip, Symbol::Refines}) ||
          (token.symbol == Symbol::Equivalent && relationAt(ahead)))
        return ahead;
    }
    depth += depthChange(token.symbol);
    if (depth < 0) return ahead;
  }
}

bool Lookahead::loopHeaderAt(std::size_t ahead) const {
  const std::size_t end = endOfExpression(ahead + 1);
  const Symbol symbol = reader_.peek(end).symbol;
  return symbol == Symbol::Do || symbol == Symbol::Colon ||
         (symbol == Symbol::OpenBrace && bracesAt(end) == TextShape::Command);
}

bool Lookahead::guardAt(std::size_t ahead) const {
  if (reader_.atWord("invariant", ahead) || reader_.atWord("variant", ahead))
    return reader_.assignmentAt(ahead + 1) == 0;
  return reader_.peek(ahead).symbol != Symbol::If &&
         reader_.peek(endOfExpression(ahead)).symbol == Symbol::Arrow;
}

bool Lookahead::localAt(std::size_t ahead) const {
  return reader_.peek(ahead + 1).symbol == Symbol::Name &&
         reader_.peek(ahead + 2).symbol == Symbol::Becomes &&
         reader_.atWord("in", endOfExpression(ahead + 3));
}

Kind Lookahead::commandStartedBy(const Token& word) const {
  if (word.keyword == Symbol::If) return Kind::If;  // which has other spellings
  return constructStartingWith(lowerCase(reader_.name(word))).value();
}

/// Whether an expression or a command can end with this token.
bool Lookahead::endsPhrase(const Token& token) const {
  if (token.symbol != Symbol::Name) {
    return depthChange(token.symbol) < 0 ||
           isAmong(token.symbol, {Symbol::Number, Symbol::True, Symbol::False, Symbol::Skip,
                                  Symbol::Semicolon, Symbol::Greater});
  }
  if (token.keyword == Symbol::FirstWord) {
    const std::span<const Hole> holes = constructOf(commandStartedBy(token)).holes();
    return holes.empty() || holes.front().sort != Sort::Bexp;
  }
  return !isAmong(token.keyword, {Symbol::If, Symbol::ElseIf, Symbol::While, Symbol::LaterWord,
                                  Symbol::Not, Symbol::And, Symbol::Or}) &&
         reader_.spelling(token) != "invariant";
}

/// `~` is an equivalence after a phrase, and a negation anywhere else.
bool Lookahead::endsSide(const Token& before, const Token& token) const {
  if (token.symbol != Symbol::Equivalent) return token.symbol == Symbol::Refines;
  return reader_.spelling(token) != "~" || endsPhrase(before);
}

bool Lookahead::relationAt(std::size_t ahead) const {
  return endsSide(ahead > 0 ? reader_.peek(ahead - 1) : reader_.previous(), reader_.peek(ahead));
}

std::size_t Lookahead::endOfSide(std::size_t ahead) const {
  for (int depth = 0;; ++ahead) {
    const Symbol symbol = reader_.peek(ahead).symbol;
    depth += depthChange(symbol);
    if (symbol == Symbol::End || depth < 0) return ahead;
    if (depth == 0 && ahead > 0 && relationAt(ahead)) return ahead;
  }
}

bool Lookahead::onlyCommandsHave(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (isAmong(token.symbol, {Symbol::Semicolon, Symbol::Becomes, Symbol::Update, Symbol::Choice,
                             Symbol::Skip, Symbol::If, Symbol::While, Symbol::OpenBrace})) {
    return true;
  }
  const Token& before = reader_.peek(ahead - 1);
  if (!endsPhrase(before) || before.symbol == Symbol::Greater) return false;
  return isAmong(keywordAt(ahead), {Symbol::Par, Symbol::Then, Symbol::Do}) ||
         (token.startsLine && commandAt(ahead));
}

/// The shape of a side whose first word does not settle it.
TextShape Lookahead::scan(std::size_t ahead) const {
  std::size_t relations = 0;
  int depth = depthChange(reader_.peek(ahead).symbol);
  for (++ahead; reader_.peek(ahead).symbol != Symbol::End && !relationAt(ahead); ++ahead) {
    const Symbol symbol = reader_.peek(ahead).symbol;
    depth += depthChange(symbol);
    if (depth < 0 || (depth == 0 && symbol == Symbol::Comma)) break;
    if (onlyCommandsHave(ahead)) return TextShape::Command;
    const bool binds = ahead >= 2 && reader_.atWord("let", ahead - 2);
    if (givesTruthValue(symbol) && !binds) ++relations;
  }
  return relations == 1 ? TextShape::Either : TextShape::Expression;
}

/// Whether a name with no operator after it stands here, as in `c par d` and `wile x > 0 do c`.
bool Lookahead::mayBeUnknownCommand(std::size_t ahead) const {
  const Symbol next = reader_.keywordAt(ahead + 1);
  return unknownNameAt(ahead) && !mayOpenExpression(reader_.name(reader_.peek(ahead))) &&
         !isInfix(next) && !isAmong(next, {Symbol::Implies, Symbol::Arrow, Symbol::Bang}) &&
         (next != Symbol::OpenSquare || reader_.peek(ahead + 3).symbol != Symbol::MapsTo);
}

bool Lookahead::unknownNameAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  return token.symbol == Symbol::Name && token.keyword == Symbol::Name &&
         !builder_.metaSort(token) && !builder_.namesProgram(token);
}

bool Lookahead::canFollowCommand(std::size_t ahead) const {
  return reader_.peek(ahead).startsLine ||
         isAmong(keywordAt(ahead),
                 {Symbol::Semicolon, Symbol::Close, Symbol::CloseBrace, Symbol::OpenBrace,
                  Symbol::OpenSquare, Symbol::Else, Symbol::ElseIf, Symbol::LaterWord,
                  Symbol::EndWord, Symbol::EndIf, Symbol::EndWhile, Symbol::Choice, Symbol::Or,
                  Symbol::Par, Symbol::Equivalent, Symbol::Refines, Symbol::Dot});
}

TextShape Lookahead::shapeAt(std::size_t ahead) const {
  while (reader_.coqBracketAt(ahead)) ahead += 2;
  std::size_t first = ahead;
  while (reader_.peek(first).symbol == Symbol::Open) ++first;
  if (!commandAt(first)) {
    const bool command = mayBeUnknownCommand(first) && scan(ahead) == TextShape::Command;
    return command ? TextShape::Command : TextShape::Expression;
  }
  if (reader_.peek(first).symbol != Symbol::Name) return TextShape::Command;
  const Symbol next = reader_.peek(first + 1).symbol;
  if (next == Symbol::Minus)
    return scan(ahead) == TextShape::Command ? TextShape::Command : TextShape::Expression;
  const bool mayCompare =
      (next == Symbol::Equal || next == Symbol::Less) && reader_.assignmentAt(first + 1) > 0;
  return mayCompare ? scan(ahead) : TextShape::Command;
}

TextShape Lookahead::bracesAt(std::size_t ahead) const {
  if (reader_.peek(ahead + 1).symbol == Symbol::CloseBrace) return TextShape::Command;
  if (!reader_.doubledAt(ahead, Symbol::OpenBrace)) return shapeAt(ahead + 1);
  // `{{ A }}` is an assertion in Software Foundations.
  if (reader_.peek(ahead + 2).symbol == Symbol::CloseBrace) return TextShape::Command;
  const TextShape inner = shapeAt(ahead + 2);
  const bool whole = inner != TextShape::Command &&
                     reader_.doubledAt(ahead + assertionLength(ahead + 1), Symbol::CloseBrace);
  return whole ? inner : TextShape::Command;
}

std::size_t Lookahead::assertionLength(std::size_t ahead) const {
  for (std::size_t length = 1, depth = 1;; ++length) {
    const Symbol symbol = reader_.peek(ahead + length).symbol;
    if (symbol == Symbol::OpenBrace || symbol == Symbol::OpenSquare) ++depth;
    if (symbol == Symbol::CloseBrace || symbol == Symbol::CloseSquare) --depth;
    // One that is not closed is still an assertion, so that its error says what is missing.
    if (depth == 0 || symbol == Symbol::End || symbol == Symbol::Becomes) return length + 1;
  }
}

bool Lookahead::assignsPlainly(const Token& first) const {
  const std::span<const Token> tokens = reader_.tokensFrom(first);
  for (std::size_t i = 1; i < tokens.size() && !endsSide(tokens[i - 1], tokens[i]); ++i) {
    if (tokens[i].symbol == Symbol::Becomes) return true;
  }
  return false;
}

}  // namespace impcheck
