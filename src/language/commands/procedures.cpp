// The headers of procedures, such as `proc p(x) is` and `int f(int n)`.

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "language/commands/piece_reader.hpp"

namespace impcheck {

void PieceReader::procedure() {
  hasProcedures_ = true;
  const Token& first = reader_.peek();
  if (isType(first.role)) {
    type();
  } else {
    reader_.take();
  }
  HeaderExtras extras;
  ProcedureHeader& header = extras.procedure;
  header.heading.name = &reader_.take();
  if (reader_.at(Symbol::Open) && !reader_.peek().startsLine) parameters(header);
  if ((reader_.at(Symbol::Colon) || reader_.at(Symbol::Arrow)) && isType(reader_.peek(1).role) &&
      !reader_.peek(1).startsLine && (!look_.operandAt(2) || look_.roleAt(2) == WordRole::Is)) {
    reader_.take();
    type();
    header.hasType = true;
  }
  const Token& sign = reader_.peek();
  const bool marked = look_.roleAt(0) == WordRole::Is ||
                      isAmong(look_.keywordAt(0), {Symbol::Equal, Symbol::Colon, Symbol::Do});
  // In Pascal, a `;` and the locals come before the body.
  if (marked || reader_.at(Symbol::Semicolon)) reader_.take();
  const bool localsFirst = !marked || localsBeforeBegin();
  while (localsFirst && (declarationAt() || (!extras.locals.empty() && typedNamesAt())) &&
         !reader_.procedureAt(0)) {
    for (const Declarator& each : declarators()) extras.locals.push_back(each.command);
    reader_.accept(Symbol::Semicolon);
  }
  if (sign.symbol == Symbol::Semicolon && reader_.procedureAt(0)) {
    reader_.fail(reader_.peek(),
                 "a procedure cannot stand between the header and the body of "
                 "another; move it to after that one's `begin`");
  }
  const bool bracketed = isAmong(look_.keywordAt(0), {Symbol::OpenBrace, Symbol::Begin});
  if (&sign == &reader_.peek() && !bracketed && !sign.startsLine)
    reader_.failExpecting("`is`, as in `proc p(x) is c`");
  const bool mayHaveCloser = !bracketed || (sign.role == WordRole::Is && extras.locals.empty());
  if (marked && !bracketed) ++awaitingDot_;
  addHeader(mayHaveCloser ? Symbol::LaterWord : Symbol::End, first,
            {.node = Node(Kind::Declaration),
             .nextBody = 0,
             .extras = std::make_shared<HeaderExtras>(std::move(extras))});

  // `fun f(x) = a` returns that number.
  const Token& body = reader_.peek();
  if (sign.symbol != Symbol::Equal || look_.shapeAt(0) != TextShape::Expression ||
      look_.surelyCommandAt(0) || look_.roleAt(0) == WordRole::Return ||
      (builder_.context().infers && look_.unknownNameAt(0) && look_.canFollowCommand(1)))
    return;
  add(Role::Command, Symbol::FirstWord, body,
      builder_.add(Node(Kind::Return, expressions_.number()), body));
}

/// Whether declarations come next, and then a `begin` that is not indented under the header, as in
/// Ada.
bool PieceReader::localsBeforeBegin() const {
  std::size_t ahead = 0;
  while (startsDeclaration(look_.roleAt(ahead)) && !reader_.procedureAt(ahead)) {
    do {
      ++ahead;
    } while (!reader_.peek(ahead).startsLine &&
             reader_.peek(ahead - 1).symbol != Symbol::Semicolon &&
             !reader_.atKeyword("in", ahead));
  }
  const Token& next = reader_.peek(ahead);
  return ahead > 0 && look_.keywordAt(ahead) == Symbol::Begin && next.startsLine &&
         next.column <= reader_.previous().lineIndent;
}

void PieceReader::parameters(ProcedureHeader& header) {
  const Token& opener = reader_.take();
  if (reader_.atWord("void") && reader_.peek(1).symbol == Symbol::Close) reader_.take();
  // A `;` parts values from results, unless the parameters say what they are.
  bool described = false;
  for (bool first = true; !reader_.accept(Symbol::Close);) {
    reader_.refuseUnclosed(opener);
    if (!header.ownsVariables && reader_.accept(Symbol::Semicolon)) {
      header.ownsVariables = !described;
      first = true;
      continue;
    }
    if (!std::exchange(first, false)) reader_.expect(Symbol::Comma, "`,` or `)`");
    described = parameter(header, header.ownsVariables) || described;
  }
}

/// Returns whether it has a type or a word such as `val`.
bool PieceReader::parameter(ProcedureHeader& header, bool isResult) {
  const Token& first = reader_.peek();
  const auto acceptMode = [&](std::initializer_list<std::string_view> words) {
    return reader_.peek(1).symbol == Symbol::Name &&
           std::ranges::any_of(words,
                               [&](std::string_view word) { return reader_.acceptKeyword(word); });
  };
  const bool shared = acceptMode({"var", "ref", "inout"});
  isResult = acceptMode({"res", "result", "out"}) ||
             (!acceptMode({"val", "value", "in", "const"}) && isResult);
  if (isType(reader_.peek().role) &&
      !isAmong(reader_.peek(1).symbol,
               {Symbol::Comma, Symbol::Close, Symbol::Colon, Symbol::Semicolon}))
    type();
  if (shared || reader_.at(Symbol::And)) {
    reader_.refuseForeign(first, "parameters by reference", "write `res y` for a result");
  }
  const Token& name = reader_.expect(Symbol::Name, "a parameter");
  const Var variable = builder_.variable(name);
  builder_.checkNesting(header.parameters.size(), name);
  if (std::ranges::count(header.parameters, variable) > 0)
    reader_.fail(name,
                 fmt::format("there is a parameter named {} already", quoted(reader_.name(name))));
  header.parameters.push_back(variable);
  header.heading.isResult.push_back(isResult);
  if (reader_.accept(Symbol::Choice)) builder_.terms().markArray(variable);
  const bool typed = reader_.accept(Symbol::Colon);
  if (typed) type();
  return typed || &name != &first;
}

/// Reads the `in` after some procedures, if it is next.
bool PieceReader::endOfProcedures() {
  if (!hasProcedures_ || !reader_.atKeyword("in") || look_.keywordAt(0) == Symbol::Name)
    return false;
  add(Role::In, Symbol::LaterWord, reader_.take());
  return true;
}

}  // namespace impcheck
