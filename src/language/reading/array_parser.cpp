// Cells of arrays, and whole arrays.

#include <fmt/core.h>

#include "language/reading/expression_parser.hpp"
#include "language/terms/lists.hpp"

namespace impcheck {

/// Whether the square brackets there hold a comparison or a truth value, outside other brackets.
bool ExpressionParser::holdsCondition(std::size_t bracket) const {
  int depth = 0;
  for (std::size_t ahead = bracket + 1; depth >= 0; ++ahead) {
    const Token& token = reader_.peek(ahead);
    if (token.symbol == Symbol::End) break;
    depth += depthChange(token.symbol);
    if (token.symbol == Symbol::If) return false;
    if ((token.symbol >= Symbol::Equal && token.symbol <= Symbol::GreaterEqual) ||
        (token.symbol >= Symbol::True && token.symbol <= Symbol::Or) ||
        builder_.metaSort(token) == Sort::Assn || builder_.metaSort(token) == Sort::Bexp)
      return true;
  }
  return false;
}

/// The `/` of the `[a/x]` that starts there; null if none does.
const Token* ExpressionParser::slashOfSubstitution(std::size_t bracket) const {
  const std::size_t end = look_.afterBrackets(bracket);
  const bool fits = end >= bracket + 5 && reader_.touches(bracket) &&
                    reader_.peek(end - 3).symbol == Symbol::Divide &&
                    reader_.peek(end - 2).symbol == Symbol::Name && !holdsCondition(bracket);
  return fits ? &reader_.peek(end - 3) : nullptr;
}

/// Whether a `[` that touches the name at `ahead` follows it, and opens a subscript.
bool ExpressionParser::subscriptAt(std::size_t ahead) const {
  if (!reader_.pairAt(ahead, Symbol::Name, Symbol::OpenSquare) ||
      reader_.peek(ahead + 3).symbol == Symbol::MapsTo)
    return false;
  if (site_ == Site::TotalTriple &&
      (holdsCondition(ahead + 1) ||
       reader_.peek(look_.afterBrackets(ahead + 1)).symbol == Symbol::End))
    return false;
  const std::optional<Sort> sort = builder_.metaSort(reader_.peek(ahead));
  return !sort || (sort == Sort::Var && slashOfSubstitution(ahead + 1) == nullptr);
}

/// `x[a]`, as a `Cell` that is not yet in the arena.
Node ExpressionParser::cell() {
  const Token& name = reader_.take();
  if (builder_.metaSort(name)) {
    reader_.fail(name, fmt::format("{} is a metavariable, and none stands for an array; leave it "
                                   "out of `given`",
                                   quoted(reader_.name(name))));
  }
  const Var array = builder_.variable(name);
  terms_.markArray(array);
  const Token& opener = reader_.take();
  const TermBuilder::Nesting nesting(builder_);
  const TermId index = operand(precedence::disjunction, Sort::Aexp);
  reader_.refuseUnclosed(opener);
  const bool several = reader_.at(Symbol::Comma);
  if (!several) reader_.expect(Symbol::CloseSquare, "an operator, or `]` after the subscript");
  if (several || (reader_.at(Symbol::OpenSquare) && reader_.touches(0) && site_ == Site::Command &&
                  reader_.peek(2).symbol != Symbol::MapsTo))
    reader_.refuseForeign(reader_.peek(), "arrays of arrays", "an array has one subscript");
  return {Kind::Cell, array, index};
}

Node ExpressionParser::target() {
  if (reader_.pairAt(0, Symbol::Name, Symbol::OpenSquare)) return cell().withKind(Kind::AssignCell);
  return {Kind::Assign, builder_.variable(reader_.expect(Symbol::Name, "a variable"))};
}

TermId ExpressionParser::value() {
  if (reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::Choice)) return arrayLiteral();
  wholeValue_ = &reader_.peek();
  return number();
}

/// It may have indices, and a value for all other cells: `[2: 7, else: 1]`.
TermId ExpressionParser::arrayLiteral() {
  const Token& place = reader_.take();
  const Symbol closer =
      place.symbol == Symbol::OpenBrace ? Symbol::CloseBrace : Symbol::CloseSquare;
  std::vector<Node> entries;
  TermId otherwise = terms_.number(0);
  for (Integer index; place.symbol != Symbol::Choice && !reader_.accept(closer);
       index = index + 1) {
    reader_.refuseUnclosed(place);
    if (&reader_.previous() != &place) reader_.expect(Symbol::Comma, "`,` or the end of the array");
    if (reader_.at(Symbol::OpenSquare))
      reader_.refuseForeign(reader_.peek(), "arrays of arrays", "a cell holds a number");
    if (reader_.accept(Symbol::Else)) {
      reader_.expect(Symbol::Colon, "`:` after `else`");
      otherwise = number();
      reader_.expect(closer, "the end of the array, since `else` comes last");
      break;
    }
    TermId cell = number();
    if (terms_.kind(cell) == Kind::Num && reader_.accept(Symbol::Colon)) {
      index = terms_.valueOf(terms_[cell]);
      cell = number();
    }
    entries.emplace_back(Kind::Entry, terms_.number(index), cell);
  }
  return builder_.add(Node(Kind::ArrayOf, listOf(terms_, entries), otherwise), place);
}

}  // namespace impcheck
