// Declarations such as `int x, y = 1`, and the header of `var x := a in c`.

#include <fmt/core.h>

#include <limits>
#include <memory>

#include "language/commands/piece_reader.hpp"

namespace impcheck {

bool PieceReader::declarationAt() const {
  const Token& word = reader_.peek();
  const Token& next = reader_.peek(1);
  const WordRole role = look_.roleAt(0);
  // Some courses write `new(a[10])`.
  if (role == WordRole::Pointer && reader_.atWord("new"))
    return next.symbol == Symbol::Open && reader_.pairAt(2, Symbol::Name, Symbol::OpenSquare);
  if (!startsDeclaration(role))
    return !pieces_.empty() && pieces_.back().mark == Symbol::Declare && typedNamesAt();
  if (word.keyword == Symbol::Declare && isAmong(next.symbol, {Symbol::Name, Symbol::Semicolon}))
    return true;
  if (isType(role) &&
      (next.symbol == Symbol::Times || reader_.pairAt(0, Symbol::Name, Symbol::Choice)))
    return true;
  return next.symbol == Symbol::Name &&
         (look_.operandAt(1) || (next.startsLine && !builder_.context().infers) ||
          reader_.assignmentAt(2) > 0);
}

/// Whether `x, y : nat` stands here, which in Pascal goes on with the `var` before it.
bool PieceReader::typedNamesAt() const {
  for (std::size_t ahead = 0; reader_.peek(ahead).symbol == Symbol::Name; ahead += 2) {
    const Symbol next = reader_.peek(ahead + 1).symbol;
    if (next != Symbol::Comma) return next == Symbol::Colon && isType(reader_.peek(ahead + 2).role);
  }
  return false;
}

/// Takes a type, which changes nothing. Those of other languages are refused.
void PieceReader::type() {
  const Token& word = reader_.peek();
  if (word.role == WordRole::FloatType)
    reader_.refuseForeign(word, "floats or fractions", "numbers are whole");
  if (word.role == WordRole::StringType)
    reader_.refuseForeign(word, "strings as values", "a text can only be printed");
  if (!isType(word.role)) reader_.failExpecting("a type such as `int`, `nat` or `bool`");
  reader_.take();
  if (reader_.at(Symbol::Times))
    reader_.refuseForeign(reader_.peek(), "pointers", "an array can stand for the heap");
  if (reader_.touches(0)) reader_.accept(Symbol::Choice);
}

/// The `[10]` or `[]` after the name of an array, as the command that makes all its cells 0.
TermId PieceReader::declaredArray(const Token& name, Var variable) {
  Terms& terms = builder_.terms();
  terms.markArray(variable);
  const Node unbounded(Kind::Assign, variable, builder_.blank());
  if (reader_.take().symbol == Symbol::Choice) return builder_.add(unbounded, name);
  const Token& start = reader_.peek();
  const TermId length = expressions_.arithmetic();
  reader_.expect(Symbol::CloseSquare, "`]` after the length");
  if (reader_.at(Symbol::OpenSquare) && reader_.touches(0))
    reader_.refuseForeign(reader_.peek(), "arrays of arrays", "an array has one subscript");
  if (terms.kind(length) != Kind::Num) {
    reader_.warn(start,
                 "this length is no numeral, so it is ignored, and every subscript is allowed");
    return builder_.add(unbounded, name);
  }
  constexpr std::int64_t longest = std::numeric_limits<std::int32_t>::max();
  const Integer cells = terms.valueOf(terms[length]);
  if (cells.isNegative() || cells > longest)
    reader_.fail(start, fmt::format("a declared length is from 0 to the limit of {}", longest));
  return builder_.add(Node(Kind::NewArray, variable, length), name);
}

PieceReader::Declarator PieceReader::declarator(const Token& first) {
  const Token& name = reader_.expect(Symbol::Name, "a variable to declare");
  const Var variable = builder_.variable(name);
  const bool isArray =
      reader_.at(Symbol::OpenSquare)
          ? reader_.touches(0) || (triple_ != Triple::Total && !reader_.peek().startsLine)
          : reader_.at(Symbol::Choice) && reader_.touches(0) && !look_.commandAt(1);
  const TermId zeros = isArray ? declaredArray(name, variable) : noTerm;
  if (reader_.at(Symbol::Colon) && reader_.peek(1).symbol == Symbol::Name) {
    reader_.take();
    type();
  }
  const bool initialised = reader_.assignmentAt(0) > 0 && !reader_.at(Symbol::Update);
  for (std::size_t left = initialised ? reader_.assignmentAt(0) : 0; left > 0; --left)
    reader_.take();
  TermId command = zeros;
  if (initialised || !isArray) {
    const TermId value = !initialised                    ? builder_.blank()
                         : reader_.at(Symbol::OpenBrace) ? expressions_.arrayLiteral()
                                                         : expressions_.value();
    command = builder_.add(Node(Kind::Assign, variable, value), name);
    if (isArray && builder_.terms().kind(zeros) == Kind::NewArray)
      command = builder_.add(Node(Kind::Seq, zeros, command), name);
  }
  builder_.notePlace(command, first, reader_.previous(), {.declared = !initialised});
  return {command, &first, &reader_.previous(), !initialised};
}

/// A declaration's words and its variables.
std::vector<PieceReader::Declarator> PieceReader::declarators() {
  const Token& keyword = reader_.peek();
  const bool bracketed = keyword.role == WordRole::Pointer;
  if (bracketed) {
    reader_.take();
    reader_.take();
  }
  if (!bracketed && !typedNamesAt()) {
    // A type may follow the first word, as in `const int x` and `long int x`.
    const bool takesType = !isType(keyword.role) || reader_.atWord("long");
    if (takesType && (!isType(keyword.role) || isType(reader_.peek(1).role))) reader_.take();
    const bool typed =
        isType(reader_.peek().role) && reader_.peek(1).symbol == Symbol::Name && look_.operandAt(1);
    if (typed || &reader_.peek() == &keyword) type();
  }
  std::vector<Declarator> all{declarator(keyword)};
  while (reader_.accept(Symbol::Comma)) all.push_back(declarator(reader_.peek()));
  if (bracketed) reader_.expect(Symbol::Close, "`)`");
  return all;
}

void PieceReader::declaration() {
  const Token& keyword = reader_.peek();
  if (reader_.peek(1).symbol == Symbol::Semicolon) {  // K's IMP wants it with nothing to declare
    const TermId nothing = builder_.add(Node(Kind::Skip), reader_.take());
    add(Role::Command, Symbol::Declare, keyword, nothing);
    return;
  }
  const std::vector<Declarator> all = declarators();
  const bool ofProcedures = hasProcedures_ && keyword.role != WordRole::Variable;
  if (!ofProcedures && reader_.acceptKeyword("in")) {
    HeaderExtras extras;
    for (const Declarator& each : all) extras.locals.push_back(each.command);
    addHeader(Symbol::LaterWord, keyword,
              {.node = Node(Kind::Local),
               .nextBody = 1,
               .extras = std::make_shared<HeaderExtras>(std::move(extras))});
    return;
  }
  for (const Declarator& each : all) {
    Piece& piece = add(Role::Command, Symbol::Declare, *each.first, each.command);
    piece.last = each.last;
    piece.lacksValue = each.lacksValue;
  }
}

}  // namespace impcheck
