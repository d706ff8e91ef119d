// The commands that start with a name: assignments, metavariables and programs.

#include <fmt/core.h>

#include "base/unicode.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/messages/suggestion.hpp"
#include "language/terms/lists.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {

void PieceReader::named() {
  const Token& token = reader_.peek();
  if (reader_.assignmentAt(1) > 0) return assignment();
  if (look_.targetsAt(0)) return multipleAssignment();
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
  Kind form = Kind::Assign;
  if (operation.symbol == Symbol::Update) {
    const char sign = reader_.spelling(operation).front();
    const Kind kind = sign == '+' ? Kind::Add : sign == '*' ? Kind::Mul : Kind::Sub;
    const TermId old = builder_.add(Node(Kind::Var, variable), name);
    value = builder_.add(Node(kind, old, expressions_.arithmetic()), operation);
  } else if (reader_.atWord("call") && reader_.peek(1).symbol == Symbol::Name &&
             !reader_.peek(1).startsLine && !mayFollowExpression(reader_.name(reader_.peek(1)))) {
    reader_.take();
    form = Kind::CallInto;
    value = invocation();
  } else {
    value = expressions_.value();
  }
  if (builder_.terms().sortOf(value) == Sort::Array) {
    form = Kind::AssignArray;
    builder_.terms().markArray(variable);
  }
  add(Role::Command, Symbol::Name, name, builder_.add(Node(form, variable, value), name));
}

/// `x` or `x[a]`, as an assignment that lacks its right side.
Node PieceReader::target() {
  if (expressions_.subscriptAt(0)) return expressions_.cell().withKind(Kind::AssignCell);
  return {Kind::Assign, builder_.variable(reader_.take())};
}

/// `x, a[i] := a1, a2`, or one cell alone.
void PieceReader::multipleAssignment() {
  const Token& first = reader_.peek();
  std::vector<Node> targets;
  do {
    const Token& name = reader_.peek();
    const Node next = target();
    if (next.kind() == Kind::Assign && std::ranges::find(targets, next) != targets.end())
      reader_.fail(name, fmt::format("{} is assigned twice at once", quoted(reader_.name(name))));
    targets.push_back(next);
  } while (reader_.accept(Symbol::Comma));
  reader_.expect(Symbol::Becomes, "`:=`");
  std::vector<Node> links;
  for (Node& assignment : targets) {
    if (!links.empty())
      reader_.expect(Symbol::Comma,
                     fmt::format("`,` and a value for each of the {} targets", targets.size()));
    assignment.setChild(arity(assignment.kind()) - 1, expressions_.arithmetic());
    links.emplace_back(Kind::Assignment, builder_.add(assignment, first));
  }
  const TermId command =
      links.size() == 1
          ? links.front().first()
          : builder_.add(Node(Kind::AssignAll, listOf(builder_.terms(), links)), first);
  add(Role::Command, Symbol::Name, first, command);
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
  const std::string message =
      fmt::format("expected a command, but found {}; {}", quoted(name), hint);
  if (look_.canFollowCommand(0)) builder_.refuseName(token, Sort::Com, message);
  reader_.fail(token, message);
}

}  // namespace impcheck
