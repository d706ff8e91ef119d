// `let`, `fun` and application.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "language/reading/expression_parser.hpp"
#include "language/terms/variables.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// The first symbol after the word at hand and the names that follow it, if any do.
std::optional<Symbol> symbolAfterNames(const TokenReader& reader) {
  std::size_t ahead = 1;
  while (reader.peek(ahead).symbol == Symbol::Name && !reader.peek(ahead).startsLine) ++ahead;
  return ahead > 1 ? std::optional(reader.peek(ahead).symbol) : std::nullopt;
}

bool endsParameters(std::optional<Symbol> symbol) {
  return symbol == Symbol::Arrow || symbol == Symbol::Implies || symbol == Symbol::Dot;
}

}  // namespace

bool ExpressionParser::atAbstraction() const {
  return reader_.at(Symbol::Lambda) ||
         (reader_.atWord("fun") && endsParameters(symbolAfterNames(reader_)));
}

bool ExpressionParser::atLet() const {
  if (!reader_.atWord("let") || symbolAfterNames(reader_) != Symbol::Equal) return false;
  // In `x := let until y = 0`, it is a variable.
  return reader_.peek(2).symbol == Symbol::Equal ||
         !mayFollowExpression(reader_.name(reader_.peek(1)));
}

bool ExpressionParser::isParameter(const Token& token) const {
  if (parameters_.empty() || token.symbol != Symbol::Name) return false;
  const std::string name = reader_.name(token);
  return std::any_of(parameters_.begin(), parameters_.end(),
                     [&](Var parameter) { return terms_.name(parameter) == name; });
}

std::vector<Var> ExpressionParser::parameterList() {
  std::vector<Var> names;
  while (reader_.at(Symbol::Name)) names.push_back(builder_.variable(reader_.take()));
  return names;
}

/// Reads a body, which reaches as far to the right as a number can.
TermId ExpressionParser::abstractionOver(const std::vector<Var>& parameters, const Token& place) {
  parameters_.insert(parameters_.end(), parameters.begin(), parameters.end());
  builder_.checkNesting(parameters_.size(), place);
  TermId body = operand(precedence::sum, Sort::Aexp);
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter) {
    body = builder_.add(Node(Kind::Fun, *parameter, body), place);
    parameters_.pop_back();
  }
  return body;
}

/// `fun x y -> a`, `λx y. a` or `\x y. a`.
TermId ExpressionParser::abstraction() {
  const Token& place = reader_.take();
  const std::vector<Var> parameters = parameterList();
  if (parameters.empty()) reader_.failExpecting("a parameter, as in `λx. x + 1`");
  if (!endsParameters(reader_.peek().symbol)) reader_.failExpecting("`.` after the parameter");
  reader_.take();
  return abstractionOver(parameters, place);
}

/// `let x = a0 in a1`, or `let f x y = a0 in a1`.
TermId ExpressionParser::let() {
  const Token& place = reader_.take();
  const Var variable = builder_.variable(reader_.take());
  const std::vector<Var> parameters = parameterList();
  reader_.take();
  const TermId bound = abstractionOver(parameters, place);
  if (!reader_.acceptWord("in")) reader_.failExpecting("`in`, as in `let x = 1 in x + 1`");
  parameters_.push_back(variable);
  const TermId body = operand(precedence::sum, Sort::Aexp);
  parameters_.pop_back();
  return builder_.add(Node(Kind::Let, variable, bound, body), place);
}

/// Whether an argument comes next, rather than the next command or a keyword.
bool ExpressionParser::atArgument(const Token& head) const {
  const Token& next = reader_.peek();
  if (next.startsLine && next.column <= head.lineIndent) return false;
  if (next.symbol == Symbol::Name && mayFollowExpression(reader_.name(next)) &&
      !(next.role != WordRole::None && !reader_.atWord("invariant") && !reader_.atWord("variant") &&
        isParameter(next)))
    return false;
  if (atCoefficient() || reader_.procedureAt(0)) return false;
  std::size_t ahead = 0;
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  const Token& first = reader_.peek(ahead);
  switch (first.symbol) {
    case Symbol::Number:
    case Symbol::Lambda:
    case Symbol::BigSum: return true;
    case Symbol::Minus:
    case Symbol::Bang: return ahead > 0;
    case Symbol::If: return ahead > 0 && look_.shapeAt(0) == TextShape::Expression;
    case Symbol::Name:
      if (next.startsLine && (reader_.assignmentAt(ahead + 1) > 0 || look_.surelyCommandAt(ahead)))
        return false;
      return !isAmong(reader_.peek(ahead + 1).symbol, {Symbol::Becomes, Symbol::Update}) &&
             builder_.metaSort(first) != Sort::Com &&
             (isParameter(first) || !builder_.namesProgram(first));
    default: return false;
  }
}

/// An atom with the arguments that follow it.
TermId ExpressionParser::application() {
  const Token& start = reader_.peek();
  TermId term = postfixed(atom(), start);
  if (terms_.sortOf(term) != Sort::Aexp || !atArgument(start)) return term;

  const Node head = terms_[term];
  const bool mayBeFunction =
      isFunctionForm(head.kind()) || head.kind() == Kind::Subst ||
      (head.kind() == Kind::Meta && head.metaSort() == Sort::Aexp) ||
      (head.kind() == Kind::Var &&
       std::find(parameters_.begin(), parameters_.end(), head.var()) != parameters_.end());
  if (!mayBeFunction) {
    // Runs pass through terms that apply a number, and those are printed as `(2) y`. Anything
    // else, as `2 y` or `(x + 1)(x - 1)`, lacks an operator or a `;`, which the caller says.
    if (reader_.peek().startsLine) return term;
    if (start.symbol == Symbol::Name && (!parameters_.empty() || atAbstraction())) {
      reader_.fail(start, fmt::format("{} holds a number, so it cannot be applied; bind it with "
                                      "`let` or `fun`, or write the missing operator",
                                      quoted(reader_.name(start))));
    }
    if (start.symbol != Symbol::Open || reader_.previous().end() == reader_.peek().offset) {
      return term;
    }
  }
  while (atArgument(start)) {
    const TermBuilder::Nesting nesting(builder_);
    const Token& place = reader_.peek();
    const std::optional<Sort> outer = std::exchange(wanted_, Sort::Aexp);
    const TermId argument = postfixed(atom(), place);
    wanted_ = outer;
    require(argument, Sort::Aexp, place);
    term = builder_.add(Node(Kind::App, term, argument), place);
  }
  return term;
}

/// The body of a `let` is a number, so in `let x = 1 in 0 < x` the last `x` is the state's.
void ExpressionParser::warnOfEndedScope(TermId left, TermId right, const Token& start) {
  const Node node = terms_[left];
  if (node.kind() != Kind::Let || start.symbol == Symbol::Open ||
      !freeVariables(terms_, right).contains(node.var())) {
    return;
  }
  reader_.warn(start, fmt::format("this `let` ends before the comparison, so the {} after that "
                                  "is not the one that it binds",
                                  quoted(terms_.name(node.var()))));
}

}  // namespace impcheck
