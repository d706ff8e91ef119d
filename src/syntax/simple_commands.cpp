// The commands that start with a name: assignments, declarations, metavariables and programs.

#include <fmt/core.h>

#include "syntax/piece_reader.hpp"
#include "syntax/suggestion.hpp"
#include "text/unicode.hpp"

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
  warnOfFloorDivision();
  add(Role::Command, Symbol::Name, name, builder_.add(Node(Kind::Assign, variable, value), name));
}

/// `x := n // 2` is a comment here, and a division in Python.
void PieceReader::warnOfFloorDivision() const {
  constexpr std::size_t longest = 80;
  const std::string_view rest = reader_.source().text().substr(reader_.previous().end(), longest);
  const std::size_t start = rest.find_first_not_of(" \t");
  if (start == std::string_view::npos || !rest.substr(start).starts_with("//")) return;
  const std::string_view comment = rest.substr(start + 2, rest.find('\n') - start - 2);
  bool operandIsDue = true;
  for (const Token& token : tokenize(comment)) {
    if (token.symbol == Symbol::Semicolon || token.symbol == Symbol::End) break;
    if (token.symbol == (operandIsDue ? Symbol::Open : Symbol::Close)) continue;
    const bool operand = token.symbol == Symbol::Number ||
                         (token.symbol == Symbol::Name &&
                          (token.length == 1 ||
                           builder_.habits().mentions(comment.substr(token.offset, token.length))));
    const bool arithmetic = token.symbol >= Symbol::Plus && token.symbol <= Symbol::Modulo;
    if (operandIsDue ? !operand : !arithmetic) return;
    operandIsDue = !operandIsDue;
  }
  if (operandIsDue) return;
  reader_.warn({.offset = static_cast<std::uint32_t>(reader_.previous().end() + start)},
               "`//` starts a comment; to divide, write `/`");
}

/// `int x, y = 1` stands for `x := 0; y := 1`.
void PieceReader::declaration() {
  const Token& keyword = reader_.peek();
  if (!isAmong(reader_.peek(1).symbol, {Symbol::Name, Symbol::Semicolon})) refuseName();
  if (begun_) {
    reader_.fail(keyword, std::string(noLocalVariables));
  }
  declaration_ = &reader_.take();
  declarationDepth_ = open_.size();
  if (reader_.at(Symbol::Semicolon)) {  // K's IMP wants the line even with nothing to declare
    const TermId nothing = builder_.add(Node(Kind::Skip), keyword);
    builder_.notePlace(add(Role::Command, Symbol::Declare, keyword, nothing).term, keyword,
                       keyword);
    return;
  }
  const Token* first = &keyword;
  do {
    const Token& name = reader_.expect(Symbol::Name, "a variable to declare");
    const Var variable = builder_.variable(name);
    if (reader_.at(Symbol::Colon) && (reader_.atWord("int", 1) || reader_.atWord("integer", 1))) {
      reader_.take();
      reader_.take();
    }
    const bool initialised = reader_.accept(Symbol::Becomes) || reader_.accept(Symbol::Equal);
    const TermId value =
        initialised ? expressions_.arithmetic() : builder_.terms().number(Integer());
    const TermId command = builder_.add(Node(Kind::Assign, variable, value), name);
    const Piece& piece =
        add(Role::Command, Symbol::Declare, first != nullptr ? *first : name, command);
    builder_.notePlace(command, *piece.first, *piece.last, {.declared = !initialised});
    first = nullptr;
  } while (reader_.accept(Symbol::Comma));
}

/// A declaration in a block that ends early would be a local one.
void PieceReader::checkDeclarationsReach() const {
  if (declaration_ == nullptr || open_.size() >= declarationDepth_) return;
  reader_.fail(*declaration_, std::string(noLocalVariables));
}

void PieceReader::refuseName() const {
  const Token& token = reader_.peek();
  const std::string name = reader_.name(token);
  if (isAmong(look_.keywordAt(0), {Symbol::EndWord, Symbol::EndIf, Symbol::EndWhile, Symbol::Until,
                                   Symbol::Else, Symbol::ElseIf, Symbol::Then, Symbol::Do})) {
    reader_.failExpecting("a command");
  }
  reader_.take();
  if (const auto sort = builder_.metaSort(token); sort && sort != Sort::Var) {
    reader_.fail(token, fmt::format("expected a command, but {} is given the sort {}", quoted(name),
                                    nameOf(*sort)));
  }
  if (reader_.doubledAt(0, Symbol::Plus) || reader_.doubledAt(0, Symbol::Minus)) {
    const char sign = reader_.at(Symbol::Plus) ? '+' : '-';
    reader_.fail(reader_.peek(), fmt::format("there is no `{0}{0}`; write `{1} := {1} {0} 1`", sign,
                                             shortened(name, 40)));
  }
  if (isInfix(reader_.peek().symbol) || reader_.at(Symbol::Colon)) {
    reader_.failExpecting(fmt::format("`:=` after {}", quoted(name)));
  }
  std::vector<std::string_view> known{"skip", "if", "while", "repeat", "abort"};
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
  reader_.fail(token, fmt::format("expected a command, but found {}; {}", quoted(name), hint));
}

}  // namespace impcheck
