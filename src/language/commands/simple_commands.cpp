// The commands that start with a name: assignments, calls, metavariables and programs.

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "language/commands/piece_reader.hpp"
#include "language/messages/suggestion.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

/// A command without a body. It may stand for a sequence, as `print(a, b)` does.
TermId PieceReader::simpleCommand() {
  if (look_.countAt(0)) return count();
  if (look_.keywordAt(0) == Symbol::Skip) return builder_.add(Node(Kind::Skip), reader_.take());
  if (const std::optional<TermId> command = commandByWord()) return *command;
  if (reader_.at(Symbol::Name)) return named();
  const std::size_t after = reader_.at(Symbol::OpenSquare) ? look_.afterBrackets(0) : 2;
  if ((reader_.at(Symbol::Times) || reader_.at(Symbol::OpenSquare)) &&
      reader_.assignmentAt(after) > 0)
    reader_.refuseForeign(reader_.peek(), "pointers", "an array can stand for the heap");
  reader_.failExpecting("a command");
}

TermId PieceReader::named() {
  const Token& token = reader_.peek();
  if (reader_.assignmentAt(1) > 0 || look_.targetsAt(0)) return assignment();
  if (builder_.metaSort(token) == Sort::Com) return builder_.metavariable(reader_.take());
  if (builder_.namesProgram(token)) return builder_.program(reader_.take());
  const bool applied = reader_.peek(1).symbol == Symbol::Open && !reader_.peek(1).startsLine;
  if (!builder_.metaSort(token) &&
      (look_.procedureNameAt(0)
           ? applied || look_.canFollowCommand(1)
           : applied && reader_.touches(1) && look_.canFollowCommand(look_.afterBrackets(1)) &&
                 !look_.commandAt(look_.afterBrackets(1))))
    return builder_.add(Node(Kind::Call, expressions_.invocation()), token);
  if (reader_.pairAt(0, Symbol::Name, Symbol::OpenSquare) && triple_ == Triple::None &&
      !builder_.context().infers)
    return assignment();
  refuseName();
}

/// `target := target + amount`, or the like.
TermId PieceReader::updated(Node target, Kind operation, TermId amount, const Token& place) {
  const bool isCell = target.kind() == Kind::AssignCell;
  if (isCell && contains(builder_.terms(), target.first(), Kind::Invocation)) {
    reader_.fail(place, "this subscript would call or read twice; assign it to a variable first");
  }
  const TermId old = builder_.add(target.withKind(isCell ? Kind::Cell : Kind::Var), place);
  target.setChild(isCell ? 1 : 0, builder_.add(Node(operation, old, amount), place));
  return builder_.add(target, place);
}

/// `x++`, `--a[i]` and the like.
TermId PieceReader::count() {
  const Token& first = reader_.peek();
  std::optional<Node> target;
  if (reader_.at(Symbol::Name)) target = expressions_.target();
  const Kind operation = reader_.take().symbol == Symbol::Plus ? Kind::Add : Kind::Sub;
  reader_.take();
  if (!target) target = expressions_.target();
  return updated(*target, operation, builder_.terms().number(1), first);
}

/// `x := a`, `x += a`, or `x, a[i] := a1, a2`.
TermId PieceReader::assignment() {
  const Token& first = reader_.peek();
  std::vector<Node> targets;
  std::set<Var> names;
  do {
    const Token& name = reader_.peek();
    targets.push_back(expressions_.target());
    if (targets.back().kind() == Kind::Assign && !names.insert(targets.back().var()).second)
      reader_.fail(name, fmt::format("{} is assigned twice at once", quoted(reader_.name(name))));
  } while (reader_.accept(Symbol::Comma));
  const Token& sign = reader_.peek();
  if (reader_.assignmentAt(0) == 0 || (sign.symbol == Symbol::Update && targets.size() > 1))
    reader_.failExpecting("`:=`");
  for (std::size_t left = reader_.assignmentAt(0); left > 0; --left) reader_.take();
  if (sign.symbol == Symbol::Update) {
    const char letter = reader_.spelling(sign).front();
    const Kind operation = letter == '+' ? Kind::Add : letter == '*' ? Kind::Mul : Kind::Sub;
    return updated(targets.front(), operation, expressions_.number(), first);
  }
  if (sign.symbol == Symbol::Equal && reader_.at(Symbol::Name) &&
      reader_.spelling(reader_.peek(look_.afterTarget(0))) == "=") {
    reader_.fail(
        reader_.peek(look_.afterTarget(0)),
        "an assignment has no value; assign to each variable in turn, or compare with `==`");
  }
  std::vector<Node> links;
  for (Node& target : targets) {
    if (!links.empty()) {
      reader_.expect(Symbol::Comma,
                     fmt::format("`,` and a value for each of the {} targets", targets.size()));
    }
    const bool mayBeArray = targets.size() == 1 && target.kind() == Kind::Assign;
    target.setChild(arity(target.kind()) - 1,
                    mayBeArray ? expressions_.value() : expressions_.number());
    links.emplace_back(Kind::Assignment, builder_.add(target, first));
  }
  if (links.size() == 1) return links.front().first();
  if (reader_.at(Symbol::Comma) && !inLoopHeader_) {
    reader_.fail(reader_.peek(),
                 fmt::format("there are more values than the {} targets", targets.size()));
  }
  return builder_.add(Node(Kind::AssignAll, listOf(builder_.terms(), links)), first);
}

void PieceReader::refuseName() const {
  const Token& token = reader_.peek();
  const std::string name = reader_.name(token);
  const Symbol keyword = look_.keywordAt(0);
  if (isCloser(keyword) ||
      isAmong(keyword, {Symbol::LaterWord, Symbol::Else, Symbol::ElseIf, Symbol::Then, Symbol::Do}))
    reader_.failExpecting("a command");
  reader_.take();
  if (const auto sort = builder_.metaSort(token); sort && sort != Sort::Var) {
    builder_.refuseName(token, Sort::Com,
                        fmt::format("expected a command, but {} is given the sort {}", quoted(name),
                                    nameOf(*sort)));
  }
  if (reader_.at(Symbol::Arrow) ||
      (reader_.at(Symbol::Dot) && reader_.touches(0) && look_.operandAt(1)))
    reader_.refuseForeign(reader_.peek(), "records or pointers", "use variables or an array");
  if ((isInfix(reader_.peek().symbol) && !reader_.at(Symbol::Or)) || reader_.at(Symbol::Colon)) {
    reader_.failExpecting(fmt::format("`:=` after {}", quoted(name)));
  }
  std::vector<std::string_view> known = commandWords();
  known.insert(known.end(), {"proc", "procedure", "function", "write"});
  std::erase(known, name);
  if (builder_.context().programs != nullptr) {
    for (const auto& program : *builder_.context().programs) known.push_back(program.first);
  }
  // Only a name that is a variable elsewhere is likely to lack its `:=`.
  const bool isVariable = builder_.habits().assigns(name) || builder_.habits().usesAsNumber(name) ||
                          (name.size() == 1 && !reader_.at(Symbol::Open));
  std::string hint = isVariable ? "assign to it with `:=`" : "the language has no such command";
  if (builder_.context().programs != nullptr && look_.canFollowCommand(0))
    hint = (isVariable ? hint + ", or " : "") + "declare it as a `Com` or a `program`";
  if (reader_.at(Symbol::Open) && !reader_.peek().startsLine && !isVariable)
    hint = "no procedure has that name";
  if (const auto closest = name.size() > 2 && !isVariable ? closestWord(name, known) : std::nullopt)
    hint = fmt::format("did you mean `{}`?", *closest);
  if (name == "pass" || name == "nop") hint = "the command that does nothing is `skip`";
  if (name == "exit" || name == "stop") hint = "the command that ends a run is `halt`";
  if (token.role == WordRole::Procedure) hint = "a procedure is declared as `proc p(x) is c`";
  if (startsDeclaration(token.role)) hint = "a declaration needs a name, as in `var x := 0`";
  const std::string message =
      fmt::format("expected a command, but found {}; {}", quoted(name), hint);
  if (look_.canFollowCommand(0)) builder_.refuseName(token, Sort::Com, message);
  reader_.fail(token, message);
}

}  // namespace impcheck
