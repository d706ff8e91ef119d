// The part of `Lookahead` that tells whether a command starts at some place.

#include "language/reading/lookahead.hpp"
#include "language/reading/notation_reader.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {

bool Lookahead::isAssignable(const Token& token) const {
  return builder_.metaSort(token).value_or(Sort::Var) == Sort::Var;
}

std::size_t Lookahead::afterTarget(std::size_t ahead) const {
  const bool subscripted = reader_.pairAt(ahead, Symbol::Name, Symbol::OpenSquare);
  return ahead + 1 + (subscripted ? assertionLength(ahead + 1) : 0);
}

bool Lookahead::targetsAt(std::size_t ahead) const {
  for (const std::size_t first = ahead; reader_.peek(ahead).symbol == Symbol::Name; ++ahead) {
    ahead = afterTarget(ahead);
    if (reader_.peek(ahead).symbol != Symbol::Comma)
      return ahead > first + 1 && reader_.assignmentAt(ahead) > 0;
  }
  return false;
}

bool Lookahead::countAt(std::size_t ahead) const {
  const bool leads = doubleSignAt(ahead);
  const std::size_t name = ahead + (leads ? 2 : 0);
  if (reader_.peek(name).symbol != Symbol::Name || !isAssignable(reader_.peek(name))) return false;
  const std::size_t after = afterTarget(name);
  if (leads)
    return reader_.touches(name) &&
           (reader_.peek(after).startsLine || !isInfix(reader_.peek(after).symbol) ||
            reader_.peek(after).symbol == Symbol::Or);
  return doubleSignAt(after) && !reader_.peek(after).startsLine && !operandAt(after + 2) &&
         (reader_.peek(after + 2).startsLine || reader_.peek(after + 2).symbol != Symbol::Minus);
}

bool Lookahead::operandAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (token.startsLine) return false;
  if (token.symbol != Symbol::Name) {
    return isAmong(token.symbol,
                   {Symbol::Number, Symbol::Text, Symbol::Open, Symbol::Bang, Symbol::Not,
                    Symbol::True, Symbol::False, Symbol::Lambda, Symbol::Quantifier});
  }
  if (token.keyword == Symbol::FirstWord) return !reader_.procedureAt(ahead);
  return isAmong(token.keyword, {Symbol::Name, Symbol::True, Symbol::False, Symbol::Not}) &&
         (token.role != WordRole::Catch || reader_.peek(ahead + 1).startsLine) &&
         !reader_.procedureAt(ahead);
}

bool Lookahead::procedureNameAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  return token.symbol == Symbol::Name && builder_.habits().declaresProcedure(reader_.name(token));
}

WordRole Lookahead::roleAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (token.role == WordRole::None || reader_.assignmentAt(ahead + 1) > 0 || targetsAt(ahead) ||
      countAt(ahead) || builder_.metaSort(token) || builder_.namesProgram(token) || callAt(ahead))
    return WordRole::None;
  return token.role;
}

/// Whether a call without `call` starts here, as a command.
bool Lookahead::callAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  const Token& next = reader_.peek(ahead + 1);
  if (builder_.metaSort(token) || builder_.namesProgram(token)) return false;
  if (next.symbol != Symbol::Open || next.startsLine)
    return token.role == WordRole::None && canFollowCommand(ahead + 1) && procedureNameAt(ahead);
  if (procedureNameAt(ahead)) return true;
  // One that is not declared gets the better error as a call.
  return token.role == WordRole::None && token.keyword == Symbol::Name &&
         reader_.touches(ahead + 1) && !mayOpenExpression(reader_.name(token)) &&
         isAmong(reader_.peek(afterBrackets(ahead + 1)).symbol, {Symbol::Semicolon, Symbol::End});
}

/// Whether the word here starts a command by its role; nothing if that does not settle it.
std::optional<bool> Lookahead::commandByRole(std::size_t ahead) const {
  if (reader_.procedureAt(ahead)) return true;
  const Token& token = reader_.peek(ahead);
  const Symbol next = reader_.peek(ahead + 1).symbol;
  if (token.keyword == Symbol::Declare) return next == Symbol::Name;
  // `let x = a in a` is an expression.
  if (reader_.atWord("let", ahead)) {
    return next == Symbol::Name && operandAt(ahead + 1) &&
           isAmong(reader_.keywordAt(ahead + 2), {Symbol::Becomes, Symbol::Semicolon, Symbol::Comma,
                                                  Symbol::Colon, Symbol::LaterWord}) &&
           reader_.assignmentAt(ahead + 3) == 0;
  }
  if (startsDeclaration(token.role)) return next == Symbol::Name && operandAt(ahead + 1);
  if (token.role == WordRole::Procedure) return false;
  if (token.role == WordRole::Thread) return next == Symbol::OpenBrace || operandAt(ahead + 1);
  if (token.role == WordRole::Throw) return !isInfix(next) || next == Symbol::Or;
  const bool takesOperand = token.role == WordRole::Print || token.role == WordRole::Read ||
                            token.role == WordRole::Pointer;
  if (takesOperand && token.keyword == Symbol::Name) return operandAt(ahead + 1);
  return {};
}

bool Lookahead::commandAt(std::size_t ahead) const {
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  const Token& token = reader_.peek(ahead);
  if (token.symbol != Symbol::Name) {
    return isAmong(token.symbol,
                   {Symbol::Skip, Symbol::Do, Symbol::If, Symbol::While, Symbol::OpenBrace}) ||
           reader_.coqBracketAt(ahead) || countAt(ahead);
  }
  const Symbol next = reader_.peek(ahead + 1).symbol;
  if (isAmong(next, {Symbol::Becomes, Symbol::Update, Symbol::Semicolon, Symbol::Choice}))
    return true;
  if (reader_.assignmentAt(ahead + 1) > 0 || targetsAt(ahead)) return isAssignable(token);
  if (countAt(ahead)) return true;
  if (const auto sort = builder_.metaSort(token)) return sort == Sort::Com;
  const bool operand = isInfix(next) && next != Symbol::Or && !reader_.coqBracketAt(ahead + 1);
  if (builder_.namesProgram(token)) return !operand;
  if (callAt(ahead)) return true;
  if (const std::optional<bool> byRole = commandByRole(ahead)) return *byRole;
  const bool alone = isAmong(next, {Symbol::End, Symbol::Close}) || relationAt(ahead + 1);
  if (token.keyword == Symbol::Begin) return !alone && !operand;
  if (token.keyword == Symbol::Do)
    return next == Symbol::OpenBrace || (operandAt(ahead + 1) && !alone);
  if (!isAmong(token.keyword, {Symbol::Skip, Symbol::If, Symbol::While, Symbol::FirstWord}))
    return false;
  const Construct& row = constructOf(commandStartedBy(token));
  if (row.holes().empty()) return !operand;
  // An expression, unlike a command, may start with a minus sign.
  return !alone && (!operand || (next == Symbol::Minus && row.holes().front().sort != Sort::Com));
}

bool Lookahead::surelyCommandAt(std::size_t ahead) const {
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  const Token& token = reader_.peek(ahead);
  if (!commandAt(ahead) || token.symbol == Symbol::Minus) return false;
  if (token.symbol == Symbol::If) return conditionalAt(ahead) == TextShape::Command;
  if (token.symbol != Symbol::Name) return true;
  const Symbol next = reader_.peek(afterTarget(ahead)).symbol;
  if (next == Symbol::Becomes || next == Symbol::Update || countAt(ahead)) return true;
  if (next == Symbol::Comma) return targetsAt(ahead);
  if (builder_.metaSort(token)) return builder_.metaSort(token) == Sort::Com;
  if (builder_.namesProgram(token)) return true;
  if (reader_.assignmentAt(afterTarget(ahead)) > 0 || next == Symbol::Minus || callAt(ahead))
    return false;
  const bool isValue =
      token.role == WordRole::Read && reader_.peek(ahead + 2).symbol == Symbol::Close;
  if (next != Symbol::Semicolon && next != Symbol::Choice) return !isValue;
  return isWholeCommand(reader_.name(token)) || token.role == WordRole::Throw;
}

}  // namespace impcheck
