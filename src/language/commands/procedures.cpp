// `var x := a in c`, `proc p(x) is c in c`, and calls.

#include "language/commands/piece_reader.hpp"
#include "language/terms/lists.hpp"

namespace impcheck {

void PieceReader::local() {
  begun_ = true;
  const Token& first = reader_.take();
  const Var variable = builder_.variable(reader_.take());
  reader_.take();
  const TermId value = expressions_.value();
  if (builder_.terms().sortOf(value) == Sort::Array) builder_.terms().markArray(variable);
  if (!reader_.acceptWord("in")) reader_.failExpecting("`in`, as in `var x := a in c`");
  Piece& header = add(Role::While, Symbol::LaterWord, first);
  header.node = Node(Kind::Local, variable, value);
  header.nextBody = 1;
}

void PieceReader::procedures() {
  const Token& first = reader_.peek();
  Terms& terms = builder_.terms();
  std::vector<Node> declarations;
  while (reader_.acceptWord("proc")) {
    const Var name =
        terms.intern(reader_.name(reader_.expect(Symbol::Name, "the name of the procedure")));
    std::vector<Var> parameters;
    if (reader_.accept(Symbol::Open)) {
      while (!reader_.accept(Symbol::Close)) {
        if (!parameters.empty()) reader_.expect(Symbol::Comma, "`,` or `)`");
        parameters.push_back(builder_.variable(reader_.expect(Symbol::Name, "a parameter")));
      }
    }
    if (!reader_.acceptWord("is")) reader_.failExpecting("`is`, as in `proc p(x) is c`");
    declarations.push_back(
        declarationOf(terms, name, parameters, listedCommand(Kind::Declaration)));
  }
  if (!reader_.acceptWord("in")) failAfter(Sort::Com, "`in` after the procedures");
  Piece& header = add(Role::While, Symbol::LaterWord, first);
  header.node = Node(Kind::Procedures, listOf(terms, declarations));
  header.nextBody = 1;
}

/// `p(a1, a2)`, `p()` or `p`.
TermId PieceReader::invocation() {
  const Token& name = reader_.expect(Symbol::Name, "the name of a procedure");
  std::vector<Node> arguments;
  if (!reader_.peek().startsLine && reader_.accept(Symbol::Open)) {
    while (!reader_.accept(Symbol::Close)) {
      if (!arguments.empty()) reader_.expect(Symbol::Comma, "`,` or `)`");
      arguments.emplace_back(Kind::Argument, expressions_.value());
    }
  }
  Terms& terms = builder_.terms();
  return builder_.add(
      Node(Kind::Invocation, terms.intern(reader_.name(name)), listOf(terms, arguments)), name);
}

}  // namespace impcheck
