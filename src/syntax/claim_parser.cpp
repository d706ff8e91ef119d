#include "syntax/claim_parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/command_parser.hpp"
#include "syntax/limits.hpp"
#include "syntax/suggestion.hpp"

namespace impcheck {
namespace {

using Tokens = std::span<const Token>;

std::vector<std::string_view> clauseWords() {
  return {"given", "where", "assume", "suppose", "observe", "modulo", "contrast", "expect"};
}

/// The statement form of `terminates (`, `diverges (` or `deterministic (`, if one starts here.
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

/// Whether the line starts with a word that cannot be a variable there, as a clause does.
bool startsLikeClause(const TokenReader& line) {
  if (!line.at(Symbol::Name) || formAt(line) || line.peek().keyword != Symbol::Name) return false;
  if (line.atWord("let") || line.atWord("fun")) return false;
  const auto words = clauseWords();
  const bool known = std::find(words.begin(), words.end(), line.name(line.peek())) != words.end();
  switch (line.peek(1).symbol) {
    case Symbol::Name: return known || line.peek(1).keyword == Symbol::Name;
    case Symbol::Number:
    case Symbol::Open:
    case Symbol::Not:
    case Symbol::Quantifier:
    case Symbol::BigSum:
    case Symbol::True:
    case Symbol::False:
    case Symbol::Skip:
    case Symbol::If:
    case Symbol::While: return true;
    case Symbol::Less: return line.atWord("suppose") && line.coqBracketAt(1);
    case Symbol::Equivalent:
    case Symbol::Lambda:
    case Symbol::Bang:
    case Symbol::Minus: return line.atWord("assume") || line.atWord("suppose");
    case Symbol::End:
    case Symbol::Colon:
    case Symbol::OpenBrace:
    case Symbol::OpenSquare: return known;
    default: return false;
  }
}

/// Whether `line` starts with a name from a `given` line above, as the statement `f a === a` does.
bool startsWithMetavariable(const TokenReader& line, const std::vector<TokenReader>& above) {
  const std::string word = line.name(line.peek());
  const auto words = clauseWords();
  if (std::find(words.begin(), words.end(), word) != words.end()) return false;
  return std::any_of(above.begin(), above.end(), [&](const TokenReader& clause) {
    for (std::size_t i = 1; clause.atWord("given") && clause.peek(i).symbol != Symbol::End; ++i) {
      if (clause.atWord(word, i)) return true;
    }
    return false;
  });
}

/// Reads one clause, or the statement.
class ClauseParser {
 public:
  ClauseParser(TokenReader& reader, ParseContext& context, Claim& claim)
      : reader_(reader), context_(context), claim_(claim), builder_(reader, claim.terms, context) {}

  void clause() {
    const Token& keyword = reader_.take();
    const std::string word = reader_.name(keyword);
    if (word == "given") {
      commaSeparated(&ClauseParser::declaration);
    } else if (word == "where") {
      commaSeparated(&ClauseParser::sideCondition);
    } else if (word == "observe") {
      commaSeparated(&ClauseParser::observed);
    } else if (word == "assume") {
      const Token& first = reader_.peek();
      const TermId condition = ExpressionParser(builder_).assertion();
      builder_.notePassage(first, {.term = condition});
      claim_.assume = claim_.assume == noTerm
                          ? condition
                          : builder_.add(Node(Kind::And, claim_.assume, condition), keyword);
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
      auto known = clauseWords();
      known.insert(known.end(), {"terminates", "diverges", "deterministic"});
      reader_.fail(keyword, unknownWord("clause", word, known));
    }
    reader_.expect(Symbol::End, "the end of the line");
  }

  Statement statement() {
    const Token& first = reader_.peek();
    CommandParser parser(builder_);
    Passage passage;
    if (parser.atTriple()) {
      passage.statement = parser.triple();
    } else if (const auto form = formAt(reader_)) {
      reader_.take();
      passage.statement = {*form, parser.command()};
      parser.expectAfter(passage.statement->left, Symbol::End, "the end of the claim");
    } else {
      passage.statement = twoSides(parser, passage.relation);
    }
    builder_.notePassage(first, passage);
    return *passage.statement;
  }

 private:
  Statement twoSides(CommandParser& parser, std::size_t& relationOffset) {
    const Lookahead look(builder_);
    const Token& start = reader_.peek();
    const TextShape leftShape = look.shapeAt(0);
    Statement result;
    result.left = parser.term(leftShape == TextShape::Either ? look.shapeAt(look.endOfSide(0) + 1)
                                                             : leftShape);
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
      // A lone name before a command is most likely a program or metavariable that was not
      // declared.
      const bool loneName = claim_.terms.kind(result.left) == Kind::Var && other == Sort::Com;
      if (loneName) {
        reader_.fail(start, fmt::format("{} is not a `program` above, nor given as a `Com`",
                                        quoted(reader_.name(start))));
      }
      reader_.fail(rightStart, mismatchOfSides(sort, other));
    }
    parser.expectAfter(result.right, Symbol::End, "the end of the claim");
    return result;
  }

  void commaSeparated(void (ClauseParser::*item)()) {
    do {
      (this->*item)();
    } while (reader_.accept(Symbol::Comma) || reader_.accept(Symbol::And));
  }

  void declaration() {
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

  Sort sort() {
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

  Var variable() { return builder_.variable(reader_.expect(Symbol::Name, "a variable")); }

  void observed() { claim_.observe.push_back(variable()); }

  VariablesOf variableSet() {
    const bool writtenOnly = reader_.acceptWord("MOD");
    if (!writtenOnly && !reader_.acceptWord("FV")) reader_.failExpecting("`FV(…)` or `MOD(…)`");
    reader_.expect(Symbol::Open, "`(`");
    const Token& start = reader_.peek();
    CommandParser commands(builder_);
    ExpressionParser assertions(builder_, ExpressionParser::Forms::Assertions);
    const TermId term = commands.atCommand() ? commands.command() : assertions.expression();
    if (claim_.terms.kind(term) == Kind::Var && !builder_.metaSort(start)) {
      reader_.fail(start, fmt::format("{} is not a metavariable of this claim",
                                      quoted(reader_.name(start))));
    }
    if (writtenOnly && claim_.terms.sortOf(term) != Sort::Com) {
      reader_.fail(start, "`MOD` takes a command: an expression writes nothing");
    }
    builder_.notePassage(start, {.term = term});
    reader_.expect(Symbol::Close, "`)`");
    return {term, writtenOnly};
  }

  void sideCondition() {
    SideCondition condition;
    if (reader_.atWord("disjoint") && reader_.peek(1).symbol == Symbol::Open) {
      reader_.take();
      reader_.take();
      condition.left = variableSet();
      reader_.expect(Symbol::Comma, "`,` between the two sets");
      condition.right = variableSet();
      reader_.expect(Symbol::Close, "`)`");
    } else {
      condition.left.term = claim_.terms.variable(variable());
      if (reader_.accept(Symbol::NotEqual)) {
        condition.right.term = claim_.terms.variable(variable());
      } else if (reader_.acceptWord("notin") || reader_.accept(Symbol::NotIn)) {
        condition.right = variableSet();
      } else {
        reader_.failExpecting("`!=` or `notin` (a condition on values belongs in `assume`)");
      }
    }
    claim_.where.push_back(condition);
  }

  void expectation(const Token& keyword) {
    if (claim_.expect != Expectation::None) reader_.fail(keyword, "this claim has two `expect`s");
    const Token& token = reader_.expect(Symbol::Name, "`holds`, `proved` or `refuted`");
    const std::string word = reader_.name(token);
    const std::vector<std::string_view> known{"holds", "proved", "refuted"};
    const auto found = std::find(known.begin(), known.end(), word);
    if (found == known.end()) reader_.fail(token, unknownWord("expectation", word, known));
    claim_.expect = static_cast<Expectation>(found - known.begin() + 1);
  }

  TokenReader& reader_;
  ParseContext& context_;
  Claim& claim_;
  TermBuilder builder_;
};

Tokens firstLine(Tokens tokens) {
  const auto end = std::find_if(tokens.begin() + 1, tokens.end(),
                                [](const Token& token) { return token.startsLine; });
  return {tokens.begin(), end};
}

/// Refuses a clause that would be silently ignored, and warns of a slip in `observe`.
void checkClauseFits(TokenReader& clause, const Claim& claim) {
  const Statement& statement = claim.statement;
  const bool compares =
      statement.right != noTerm || statement.form == Statement::Form::Deterministic;
  if (clause.atWord("modulo") && !compares) {
    clause.fail(clause.peek(), "`modulo termination` needs a statement that compares outcomes");
  }
  if (clause.atWord("contrast") && (statement.right == noTerm || !claim.suppose.empty())) {
    clause.fail(clause.peek(), "`contrast calls` needs a statement with two sides, and no premise");
  }
  if (!clause.atWord("observe")) return;
  if (!compares || claim.terms.sortOf(statement.left) != Sort::Com) {
    clause.fail(clause.peek(), "`observe` needs a statement that compares final states");
  }
  for (const Var variable : claim.observedInVain()) {
    clause.warn(clause.peek(), fmt::format("{} is observed, but neither side mentions it",
                                           quoted(claim.terms.name(variable))));
  }
}

}  // namespace

void parseClaimBody(const Source& source, Tokens tokens, ParseContext context, Claim& claim,
                    Diagnostics& warnings) {
  const Token last = tokens.back();
  std::vector<TokenReader> clauses;
  while (!tokens.empty()) {
    const TokenReader line(source, firstLine(tokens), warnings);
    if (!startsLikeClause(line) || startsWithMetavariable(line, clauses)) break;
    if (clauses.size() == limits::clauses) {
      line.fail(line.peek(),
                fmt::format("this claim has more clauses than the limit of {}", limits::clauses));
    }
    clauses.push_back(line);
    tokens = tokens.subspan(firstLine(tokens).size());
  }

  Diagnostics errors;
  // Metavariables come first wherever they stand: the other clauses cannot be read without them.
  for (const bool declarations : {true, false}) {
    for (TokenReader line : clauses) {
      const bool declares = closestWord(line.name(line.peek()), {"given"}).has_value();
      if (declares != declarations) continue;
      try {
        ClauseParser(line, context, claim).clause();
      } catch (const InputError& error) {
        errors.push_back(error.diagnostics().front());
      }
    }
    if (declarations && !errors.empty()) throw InputError(errors);
  }
  claim.given = context.given;

  try {
    if (!tokens.empty()) {
      for (Tokens rest = tokens; !rest.empty(); rest = rest.subspan(firstLine(rest).size())) {
        const TokenReader line(source, firstLine(rest), warnings);
        if (startsLikeClause(line) && closestWord(line.name(line.peek()), clauseWords())) {
          // If what stands above is no statement, the fault is there: a garbled clause, say.
          TokenReader above(source, tokens.first(tokens.size() - rest.size()), warnings);
          if (rest.size() < tokens.size()) ClauseParser(above, context, claim).statement();
          line.fail(line.peek(), "clauses go before the statement, which comes last");
        }
      }
      TokenReader reader(source, tokens, warnings);
      claim.statement = ClauseParser(reader, context, claim).statement();
      for (TokenReader& line : clauses) {
        // A transcript does not know what the named programs mention.
        if (context.transcript == nullptr) checkClauseFits(line, claim);
      }
    } else if (errors.empty()) {
      errors.push_back(source.error(last.end(), "expected a statement after the clauses"));
    }
  } catch (const InputError& error) {
    errors.push_back(error.diagnostics().front());
  }
  if (!errors.empty()) throw InputError(errors);
}

}  // namespace impcheck
