#include "language/reading/lookahead.hpp"

#include "base/unicode.hpp"
#include "language/reading/notation_reader.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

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

std::size_t Lookahead::afterBrackets(std::size_t ahead) const {
  int depth = 0;
  do {
    depth += depthChange(reader_.peek(ahead++).symbol);
  } while (depth > 0 && reader_.peek(ahead).symbol != Symbol::End);
  return ahead;
}

std::size_t Lookahead::endOfExpression(std::size_t ahead) const {
  std::size_t openFunctions = 0;
  for (int depth = 0;; ++ahead) {
    const Token& token = reader_.peek(ahead);
    if (isAmong(token.symbol, {Symbol::End, Symbol::Semicolon, Symbol::Becomes})) return ahead;
    if (depth == 0) {
      const Token& next = reader_.peek(ahead + 1);
      const bool beforeName = next.symbol == Symbol::Name;
      if (token.role == WordRole::Invariant && next.symbol == Symbol::OpenBrace) {
        ahead = afterBrackets(ahead + 1) - 1;
        continue;
      }
      if (token.symbol == Symbol::Lambda || (reader_.atWord("fun", ahead) && beforeName))
        ++openFunctions;
      if (token.symbol == Symbol::Dot && openFunctions > 0) --openFunctions;
      if (token.symbol == Symbol::Arrow && openFunctions-- == 0) return ahead;
      if (isAmong(token.symbol,
                  {Symbol::Do, Symbol::Then, Symbol::Else, Symbol::While, Symbol::If, Symbol::Colon,
                   Symbol::OpenBrace, Symbol::Skip, Symbol::Refines, Symbol::Choice}) ||
          (isAmong(token.keyword, {Symbol::Do, Symbol::Then, Symbol::If, Symbol::While}) &&
           ahead > 0 && endsPhrase(reader_.peek(ahead - 1))) ||
          (token.symbol == Symbol::Equivalent && relationAt(ahead)))
        return ahead;
    }
    depth += depthChange(token.symbol);
    if (depth < 0) return ahead;
  }
}

bool Lookahead::loopHeaderAt(std::size_t ahead) const {
  const std::size_t end = endOfExpression(ahead + 1);
  const Symbol symbol = reader_.keywordAt(end);
  // A `do` that starts a line after a `do … while` starts the next command.
  return (symbol == Symbol::Do &&
          !(reader_.peek(end).startsLine && !reader_.peek(ahead).startsLine)) ||
         symbol == Symbol::Colon ||
         (symbol == Symbol::OpenBrace && bracesAt(end) == TextShape::Command);
}

bool Lookahead::guardAt(std::size_t ahead) const {
  // No command starts with the annotation of a `do … od`.
  const WordRole role = roleAt(ahead);
  if ((role == WordRole::Invariant || role == WordRole::Variant) &&
      (operandAt(ahead + 1) || reader_.peek(ahead + 1).symbol == Symbol::OpenBrace))
    return true;
  return reader_.peek(endOfExpression(ahead)).symbol == Symbol::Arrow;
}

Kind Lookahead::commandStartedBy(const Token& word) const {
  if (word.keyword == Symbol::If) return Kind::If;  // which has other spellings
  if (word.role == WordRole::Procedure) return Kind::Procedures;
  return constructStartingWith(lowerCase(reader_.name(word))).value();
}

/// Whether an expression or a command can end with this token.
bool Lookahead::endsPhrase(const Token& token) const {
  if (token.symbol != Symbol::Name) {
    return depthChange(token.symbol) < 0 ||
           isAmong(token.symbol, {Symbol::Number, Symbol::True, Symbol::False, Symbol::Skip,
                                  Symbol::Semicolon, Symbol::Greater, Symbol::Text});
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
  return token.keyword != Symbol::Not || endsPhrase(before);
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
                             Symbol::Skip, Symbol::While, Symbol::OpenBrace, Symbol::Text})) {
    return true;
  }
  const Token& before = reader_.peek(ahead - 1);
  if (token.symbol == Symbol::If)
    return before.symbol != Symbol::Open || conditionalAt(ahead) == TextShape::Command;
  if (before.keyword == Symbol::LaterWord && reader_.atWord("in", ahead - 1))
    return surelyCommandAt(ahead) &&  // `let free = … in free 2` applies a function
           (reader_.assignmentAt(ahead + 1) > 0 ||
            !builder_.habits().declares(reader_.name(token)));
  if (!endsPhrase(before) || before.symbol == Symbol::Greater) return false;
  return (token.symbol != Symbol::Then &&
          isAmong(keywordAt(ahead), {Symbol::Par, Symbol::Then, Symbol::Do})) ||
         (token.startsLine && commandAt(ahead));
}

/// Whether a branch that starts here is a number, as far as its start can tell.
bool Lookahead::isExpressionBranch(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (token.symbol != Symbol::Name)
    return isAmong(token.symbol, {Symbol::Number, Symbol::Minus, Symbol::Bang});
  const Token& next = reader_.peek(ahead + 1);
  return !builder_.context().infers || builder_.metaSort(token) ||
         builder_.habits().usesAsNumber(reader_.name(token)) ||
         (isAmong(next.symbol, {Symbol::Open, Symbol::OpenSquare}) && reader_.touches(ahead + 1));
}

/// An `if` is an expression if its branches are. Any branch that tells decides.
TextShape Lookahead::conditionalAt(std::size_t ahead) const {
  // So many tokens are enough to tell, and keep the work linear however `if`s are nested.
  constexpr std::size_t reach = 400;
  std::size_t guards = 0;
  int depth = 0;
  for (const std::size_t end = ahead + reach; ahead < end && depth >= 0; ++ahead) {
    const Symbol symbol = reader_.peek(ahead).symbol;
    depth += depthChange(symbol);
    if (isAmong(symbol, {Symbol::End, Symbol::Semicolon, Symbol::Becomes, Symbol::OpenBrace}) ||
        relationAt(ahead))
      break;
    if (symbol == Symbol::If) ++guards;
    if (symbol == Symbol::Then && guards > 0) --guards;
    if (guards > 0 || (symbol != Symbol::Then && symbol != Symbol::Else)) continue;
    std::size_t branch = ahead + 1;
    while (branch < end && reader_.peek(branch).symbol == Symbol::Open) ++branch;
    if (reader_.peek(branch).symbol == Symbol::If) continue;
    if (commandAt(branch) || isCloser(keywordAt(branch))) break;
    if (isExpressionBranch(branch)) return TextShape::Expression;
  }
  return TextShape::Command;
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
         !isInfix(next) &&
         !isAmong(next, {Symbol::Implies, Symbol::Arrow, Symbol::Iff, Symbol::Bang}) &&
         (next != Symbol::OpenSquare ||
          (reader_.peek(ahead + 3).symbol != Symbol::MapsTo && !reader_.touches(ahead + 1)));
}

bool Lookahead::unknownNameAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  return token.symbol == Symbol::Name && token.keyword == Symbol::Name &&
         !builder_.metaSort(token) && !builder_.namesProgram(token);
}

bool Lookahead::canFollowCommand(std::size_t ahead) const {
  return reader_.peek(ahead).startsLine || isCloser(keywordAt(ahead)) ||
         roleAt(ahead) == WordRole::Catch || reader_.procedureAt(ahead) ||
         isAmong(keywordAt(ahead),
                 {Symbol::Semicolon, Symbol::Close, Symbol::CloseBrace, Symbol::OpenBrace,
                  Symbol::OpenSquare, Symbol::Else, Symbol::ElseIf, Symbol::LaterWord,
                  Symbol::While, Symbol::Choice, Symbol::Or, Symbol::Par, Symbol::Equivalent,
                  Symbol::Refines, Symbol::Dot});
}

TextShape Lookahead::shapeAt(std::size_t ahead) const {
  while (reader_.coqBracketAt(ahead)) ahead += 2;
  std::size_t first = ahead;
  while (reader_.peek(first).symbol == Symbol::Open) ++first;
  const Token& start = reader_.peek(first);
  if (!commandAt(first)) {
    const bool mayBeLocal = start.role == WordRole::Variable && operandAt(first + 1);
    const bool command =
        (mayBeLocal || mayBeUnknownCommand(first)) && scan(ahead) == TextShape::Command;
    return command ? TextShape::Command : TextShape::Expression;
  }
  if (start.symbol == Symbol::If) return conditionalAt(first);
  // On its own, `--x` is a number.
  if (start.symbol == Symbol::Minus || reader_.peek(first + 1).symbol == Symbol::Minus) {
    const bool command =
        (start.symbol == Symbol::Name && countAt(first)) || scan(ahead) == TextShape::Command;
    return command ? TextShape::Command : TextShape::Expression;
  }
  if (start.symbol != Symbol::Name) return TextShape::Command;
  const std::size_t sign = afterTarget(first);
  const bool mayCompare = isAmong(reader_.peek(sign).symbol, {Symbol::Equal, Symbol::Less}) &&
                          reader_.assignmentAt(sign) > 0;
  return mayCompare ? scan(ahead) : TextShape::Command;
}

TextShape Lookahead::bracesAt(std::size_t ahead) const {
  if (reader_.peek(ahead + 1).symbol == Symbol::CloseBrace) return TextShape::Command;
  // No assertion is as short as `{ --x }`.
  if (countAt(ahead + 1) && reader_.peek(ahead + 4).symbol == Symbol::CloseBrace)
    return TextShape::Command;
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
