// The commands that start with a name: assignments, metavariables and programs.

#include <fmt/core.h>

#include "base/unicode.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/messages/suggestion.hpp"

namespace impcheck {

void PieceReader::named() {
  const Token& token = reader_.peek();
  if (reader_.assignmentAt(1) > 0) return assignment();
  if (builder_.metaSort(token) == Sort::Com) {
    add(Role::Command, Symbol::Name, token, builder_.metavariable(reader_.take()));
  } else if (builder_.namesProgram(token)) {
    add(Role::Command, Symbol::Name, token, builder_.program(reader_.take()));
  } else {
    refuseName();
  }
}

void PieceReader::assignment() {
  const Token& name = reader_.take();
  const Var variable = builder_.variable(name);
  const Token& operation = reader_.peek();
  for (std::size_t left = reader_.assignmentAt(0); left > 0; --left) reader_.take();
  TermId value = noTerm;
  if (operation.symbol == Symbol::Update) {
    const char sign = reader_.spelling(operation).front();
    const Kind kind = sign == '+' ? Kind::Add : sign == '*' ? Kind::Mul : Kind::Sub;
    const TermId old = builder_.add(Node(Kind::Var, variable), name);
    value = builder_.add(Node(kind, old, expressions_.arithmetic()), operation);
  } else {
    value = expressions_.arithmetic();
  }
  add(Role::Command, Symbol::Name, name, builder_.add(Node(Kind::Assign, variable, value), name));
}

void PieceReader::refuseName() const {
  const Token& token = reader_.peek();
  const std::string name = reader_.name(token);
  if (isAmong(look_.keywordAt(0),
              {Symbol::EndWord, Symbol::EndIf, Symbol::EndWhile, Symbol::LaterWord, Symbol::Else,
               Symbol::ElseIf, Symbol::Then, Symbol::Do})) {
    reader_.failExpecting("a command");
  }
  reader_.take();
  if (const auto sort = builder_.metaSort(token); sort && sort != Sort::Var) {
    builder_.refuseName(token, Sort::Com,
                        fmt::format("expected a command, but {} is given the sort {}", quoted(name),
                                    nameOf(*sort)));
  }
  if (reader_.doubledAt(0, Symbol::Plus) || reader_.doubledAt(0, Symbol::Minus)) {
    const char sign = reader_.at(Symbol::Plus) ? '+' : '-';
    reader_.fail(reader_.peek(), fmt::format("there is no `{0}{0}`; write `{1} := {1} {0} 1`", sign,
                                             shortened(name, 40)));
  }
  if ((isInfix(reader_.peek().symbol) && !reader_.at(Symbol::Or)) || reader_.at(Symbol::Colon)) {
    reader_.failExpecting(fmt::format("`:=` after {}", quoted(name)));
  }
  std::vector<std::string_view> known = commandWords();
  if (builder_.context().programs != nullptr) {
    for (const auto& program : *builder_.context().programs) known.push_back(program.first);
  }
  const auto closest = name.size() > 2 ? closestWord(name, known) : std::nullopt;
  std::string hint = "assign to it with `:=`";
  if (builder_.context().programs != nullptr) hint += ", or declare it as a `Com` or a `program`";
  if (closest) hint = fmt::format("did you mean `{}`?", *closest);
  if (name == "pass" || name == "nop") hint = "the command that does nothing is `skip`";
  if (name == "break" || name == "continue") hint = "a loop is left only through its guard";
  if (name == "for") hint = "the language has `while` and `repeat` loops only";
  if (name == "print" || name == "read" || name == "write" || name == "return") {
    hint = "the language has no input or output: a run starts in a state and ends in one";
  }
  const std::string message =
      fmt::format("expected a command, but found {}; {}", quoted(name), hint);
  if (look_.canFollowCommand(0)) builder_.refuseName(token, Sort::Com, message);
  reader_.fail(token, message);
}

}  // namespace impcheck
