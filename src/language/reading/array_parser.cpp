// Cells of arrays, and whole arrays.

#include "language/reading/expression_parser.hpp"
#include "language/terms/lists.hpp"

namespace impcheck {

bool ExpressionParser::subscriptAt(std::size_t ahead) const {
  const bool substitutes = reader_.peek(ahead + 3).symbol == Symbol::MapsTo;
  return reader_.pairAt(ahead, Symbol::Name, Symbol::OpenSquare) && !substitutes &&
         !builder_.metaSort(reader_.peek(ahead));
}

Node ExpressionParser::cell() {
  const Var array = builder_.variable(reader_.take());
  terms_.markArray(array);
  reader_.take();
  const TermId index = operand(precedence::implication, Sort::Aexp);
  reader_.expect(Symbol::CloseSquare, "`]` after the subscript");
  return {Kind::Cell, array, index};
}

TermId ExpressionParser::value() {
  if (reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::Choice)) return arrayLiteral();
  const TermId number = arithmetic();
  const Node node = terms_[number];
  if (node.kind() != Kind::Var || !terms_.isArray(node.var())) return number;
  return builder_.add(node.withKind(Kind::ArrayName), reader_.previous());
}

/// `[5, 0, 7]`, or with indices and a value for all other cells: `[2: 7, else: 1]`.
TermId ExpressionParser::arrayLiteral() {
  const Token& place = reader_.take();
  std::vector<Node> entries;
  TermId otherwise = terms_.number(0);
  for (Integer index; place.symbol != Symbol::Choice && !reader_.accept(Symbol::CloseSquare);
       index = index + 1) {
    if (&reader_.previous() != &place) reader_.expect(Symbol::Comma, "`,` or `]`");
    if (reader_.accept(Symbol::Else)) {
      reader_.expect(Symbol::Colon, "`:` after `else`");
      otherwise = arithmetic();
      continue;
    }
    TermId cell = arithmetic();
    if (terms_.kind(cell) == Kind::Num && reader_.accept(Symbol::Colon)) {
      index = terms_.valueOf(terms_[cell]);
      cell = arithmetic();
    }
    entries.emplace_back(Kind::Entry, terms_.number(index), cell);
  }
  return builder_.add(Node(Kind::ArrayOf, listOf(terms_, entries), otherwise), place);
}

}  // namespace impcheck
