#include "language/claims/clause_parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/messages/limits.hpp"
#include "language/messages/suggestion.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {

std::vector<std::string_view> clauseWords() {
  return {"given", "where", "assume", "suppose", "observe", "modulo", "contrast", "expect"};
}

std::vector<std::string_view> lineStartWords() {
  std::vector<std::string_view> words = clauseWords();
  words.insert(words.end(), {"terminates", "diverges", "deterministic"});
  return words;
}

std::optional<Statement::Form> formAt(const TokenReader& reader) {
  const Symbol next = reader.peek(1).symbol;
  if (reader.assignmentAt(1) > 0 || next == Symbol::Equivalent ||
      (isInfix(next) && !reader.coqBracketAt(1)))
    return {};
  if (reader.atWord("terminates")) return Statement::Form::Terminates;
  if (reader.atWord("diverges")) return Statement::Form::Diverges;
  if (reader.atWord("deterministic")) return Statement::Form::Deterministic;
  return {};
}

void ClauseParser::clause(const std::string& word, const Token& keyword) {
  if (word == "given") {
    commaSeparated(&ClauseParser::declaration);
  } else if (word == "where") {
    commaSeparated(&ClauseParser::sideCondition);
  } else if (word == "observe") {
    commaSeparated(&ClauseParser::observed);
  } else if (word == "assume") {
    assumption(keyword);
  } else if (word == "suppose") {
    claim_.suppose.push_back(statement());
  } else if (word == "modulo") {
    if (!reader_.acceptWord("termination")) reader_.failExpecting("`termination` after `modulo`");
    claim_.moduloTermination = true;
  } else if (word == "contrast") {
    if (!reader_.acceptWord("calls")) reader_.failExpecting("`calls` after `contrast`");
    claim_.contrastCalls = true;
    claim_.settings.calls = Calls::ByValue;
  } else if (word == "expect") {
    expectation(keyword);
  } else {
    reader_.fail(keyword, unknownWord("clause", word, lineStartWords()));
  }
  reader_.expect(Symbol::End, "the end of the line");
}

Statement ClauseParser::statement() {
  const Token& first = reader_.peek();
  const std::string sign = reader_.name(first);
  const bool spelt = sign == "|" && reader_.touches(1) &&
                     isAmong(reader_.peek(1).symbol, {Symbol::Minus, Symbol::Equal});
  if (spelt) reader_.take();
  if (spelt || sign == "⊢" || sign == "⊨") reader_.take();
  CommandParser parser(builder_);
  Passage passage;
  if (parser.atTriple()) {
    passage.statement = parser.triple();
  } else if (const auto form = formAt(reader_)) {
    reader_.take();
    passage.statement = {*form, parser.commandOfStatement()};
    parser.expectAfter(passage.statement->left, Symbol::End, "the end of the claim");
  } else {
    passage.statement = twoSides(parser, passage.relation);
  }
  builder_.notePassage(first, passage);
  return *passage.statement;
}

Statement ClauseParser::twoSides(CommandParser& parser, std::size_t& relationOffset) {
  const Lookahead look(builder_);
  const Token& start = reader_.peek();
  const TextShape leftShape = look.shapeAt(0);
  Statement result;
  const bool isOpen =
      leftShape == TextShape::Either || (leftShape == TextShape::Expression && look.commandAt(0) &&
                                         look.shapeAt(look.endOfSide(0) + 1) == TextShape::Command);
  result.left = parser.term(isOpen ? look.shapeAt(look.endOfSide(0) + 1) : leftShape);
  relationOffset = reader_.peek().offset;
  if (reader_.accept(Symbol::Refines)) {
    result.form = Statement::Form::Refines;
  } else {
    parser.expectAfter(result.left, Symbol::Equivalent, "`===` or `[=` between the two sides");
  }
  const Token& rightStart = reader_.peek();
  const Sort sort = claim_.terms.sortOf(result.left);
  result.right =
      sort == Sort::Com && reader_.at(Symbol::Name)
          ? parser.command()
          : parser.term(sort == Sort::Com ? TextShape::Command : TextShape::Expression, sort);
  if (const Sort other = claim_.terms.sortOf(result.right); other != sort) {
    // A lone name before a command is most likely a program or metavariable that was not declared.
    const Source& source = reader_.source();
    const bool loneName = claim_.terms.kind(result.left) == Kind::Var && other == Sort::Com;
    if (!loneName)
      refuseMismatch(result, source.error(rightStart.offset, mismatchOfSides(sort, other)));
    const std::string name = reader_.name(start);
    Diagnostic error = source.error(
        start.offset,
        fmt::format("{} is not a `program` above, nor given as a `Com`", quoted(name)));
    error.undeclared = name;
    refuseMismatch(result, std::move(error));
  }
  parser.expectAfter(result.right, Symbol::End, "the end of the claim");
  return result;
}

void ClauseParser::refuseMismatch(const Statement& statement, Diagnostic error) const {
  const Terms& terms = claim_.terms;
  // Only a number can turn out to be a name of another sort.
  const bool left = terms.sortOf(statement.left) == Sort::Aexp;
  const TermId number = left ? statement.left : statement.right;
  // A name such as `x` that stands as a whole side is taken to be a variable, not a metavariable.
  if (terms.kind(number) == Kind::Var &&
      isLetterAmong(terms.name(terms[number].var()), "ijkmnxyzXYZ"))
    throw InputError(std::move(error));
  builder_.refuseSort(number, terms.sortOf(left ? statement.right : statement.left),
                      std::move(error));
}

void ClauseParser::commaSeparated(void (ClauseParser::*item)()) {
  do {
    (this->*item)();
  } while (reader_.accept(Symbol::Comma) || reader_.accept(Symbol::And));
}

void ClauseParser::declaration() {
  const std::size_t first = context_.given.size();
  do {
    const Token& name = reader_.expect(Symbol::Name, "the name of a metavariable");
    if (builder_.metaSort(name)) {
      reader_.fail(name, fmt::format("{} is given twice", quoted(reader_.name(name))));
    }
    if (context_.given.size() == limits::clauses) {
      reader_.fail(name, fmt::format("this claim has more metavariables than the limit of {}",
                                     limits::clauses));
    }
    context_.given.push_back({claim_.terms.intern(reader_.name(name))});
  } while (reader_.accept(Symbol::Comma));
  reader_.expect(Symbol::Colon, "`:` and a sort, as in `given c1, c2: Com`");
  const Sort declared = sort();
  for (std::size_t i = first; i < context_.given.size(); ++i) context_.given[i].sort = declared;
}

Sort ClauseParser::sort() {
  const Token& token = reader_.expect(Symbol::Name, "a sort such as `Com`");
  const std::string word = reader_.name(token);
  std::vector<std::string_view> known;
  for (const Sort candidate :
       {Sort::Var, Sort::Num, Sort::Aexp, Sort::Bexp, Sort::Com, Sort::Assn}) {
    if (nameOf(candidate) == word) return candidate;
    known.push_back(nameOf(candidate));
  }
  reader_.fail(token, unknownWord("sort", word, known));
}

Var ClauseParser::variable() {
  return builder_.variable(reader_.expect(Symbol::Name, "a variable"));
}

void ClauseParser::observed() { claim_.observe.push_back(variable()); }

void ClauseParser::assumption(const Token& keyword) {
  const Token& first = reader_.peek();
  const TermId condition = ExpressionParser(builder_).assertion();
  builder_.notePassage(first, {.term = condition});
  if (reader_.peek(1).symbol == Symbol::End) reader_.accept(Symbol::Dot);
  if (isAmong(reader_.keywordAt(0), {Symbol::Semicolon, Symbol::Equivalent, Symbol::Refines,
                                     Symbol::Choice, Symbol::Par})) {
    reader_.fail(keyword,
                 "a line that starts with `assume` is a clause; for the command, put that "
                 "side of the statement in parentheses");
  }
  claim_.assume = claim_.assume == noTerm
                      ? condition
                      : builder_.add(Node(Kind::And, claim_.assume, condition), keyword);
}

VariablesOf ClauseParser::variableSet() {
  const bool writtenOnly = reader_.acceptWord("MOD");
  if (!writtenOnly && !reader_.acceptWord("FV")) reader_.failExpecting("`FV(…)` or `MOD(…)`");
  reader_.expect(Symbol::Open, "`(`");
  const Token& start = reader_.peek();
  CommandParser commands(builder_);
  ExpressionParser assertions(builder_, ExpressionParser::Forms::Assertions);
  const TermId term = commands.atCommand() ? commands.command() : assertions.expression();
  if (claim_.terms.kind(term) == Kind::Var && !builder_.metaSort(start)) {
    const std::string name = reader_.name(start);
    const char* likely = writtenOnly || isLetterAmong(name, "cCS") ? "Com"
                         : isLetterAmong(name, "bB")               ? "Bexp"
                                                                   : "Aexp";
    unknownSet_ = reader_.source().error(
        start.offset, fmt::format("{} is not a metavariable of this claim", quoted(name)));
    unknownSet_->notes = {
        fmt::format("declare it, as in {}", quoted("given " + name + ": " + likely))};
  } else if (writtenOnly && claim_.terms.sortOf(term) != Sort::Com) {
    reader_.fail(start, "`MOD` takes a command: an expression writes nothing");
  }
  builder_.notePassage(start, {.term = term});
  reader_.expect(Symbol::Close, "`)`");
  return {term, writtenOnly};
}

void ClauseParser::sideCondition() {
  SideCondition condition;
  if (reader_.atWord("disjoint") && reader_.peek(1).symbol == Symbol::Open) {
    reader_.take();
    reader_.take();
    condition.left = variableSet();
    reader_.expect(Symbol::Comma, "`,` between the two sets");
    condition.right = variableSet();
    reader_.expect(Symbol::Close, "`)`");
  } else {
    condition.left = {.term = claim_.terms.variable(variable()), .isOneVariable = true};
    if (reader_.accept(Symbol::NotEqual)) {
      condition.right = {.term = claim_.terms.variable(variable()), .isOneVariable = true};
    } else if (reader_.acceptWord("notin") || reader_.accept(Symbol::NotIn)) {
      condition.right = variableSet();
    } else {
      reader_.failExpecting("`!=` or `notin` (a condition on values belongs in `assume`)");
    }
  }
  claim_.where.push_back(condition);
}

void ClauseParser::expectation(const Token& keyword) {
  if (claim_.expect != Expectation::None) reader_.fail(keyword, "this claim has two `expect`s");
  const Token& token = reader_.expect(Symbol::Name, "`holds`, `proved` or `refuted`");
  const std::string word = reader_.name(token);
  const std::vector<std::string_view> known{"holds", "proved", "refuted"};
  const auto found = std::ranges::find(known, word);
  if (found == known.end()) reader_.fail(token, unknownWord("expectation", word, known));
  claim_.expect = static_cast<Expectation>(found - known.begin() + 1);
}

}  // namespace impcheck
