// The forms that assertions have and programs lack: `=>`, quantifiers, `a!` and `sum`.

#include <fmt/core.h>

#include "language/reading/expression_parser.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {

TermId ExpressionParser::assertion() {
  return ExpressionParser(builder_, Forms::Assertions).condition();
}

TermId ExpressionParser::assertionNumber() {
  return ExpressionParser(builder_, Forms::Assertions).arithmetic();
}

std::string ExpressionParser::onlyInAssertions(std::string_view form) {
  return fmt::format("{} can stand only in an assertion, not in a program or its expressions",
                     form);
}

void ExpressionParser::requireAssertion(const Token& place, std::string_view form) const {
  if (forms_ != Forms::Assertions) reader_.fail(place, onlyInAssertions(form));
}

void ExpressionParser::refuseImplication() const {
  if (reader_.at(Symbol::Implies)) requireAssertion(reader_.peek(), "an implication");
}

bool ExpressionParser::atImplication() const {
  return forms_ == Forms::Assertions &&
         (reader_.at(Symbol::Implies) ||
          (reader_.at(Symbol::Arrow) && reader_.name(reader_.peek()) != "⇓"));
}

/// `A <=> B`, which is an implication in each direction.
TermId ExpressionParser::equivalence(TermId left, const Token& start) {
  requireAssertion(reader_.peek(), "an equivalence");
  left = converted(left, Sort::Bexp, start);
  const Token& place = reader_.take();
  const TermBuilder::Nesting nesting(builder_);
  const TermId right = condition();
  const TermId forth = builder_.add(Node(Kind::Implies, left, right), place);
  const TermId back = builder_.add(Node(Kind::Implies, right, left), place);
  return builder_.add(Node(Kind::And, forth, back), place);
}

/// Whether the name of `2n` comes next.
bool ExpressionParser::atCoefficient() const {
  return forms_ == Forms::Assertions && reader_.previous().symbol == Symbol::Number &&
         reader_.at(Symbol::Name) && reader_.touches(0) &&
         !mayFollowExpression(reader_.name(reader_.peek()));
}

bool ExpressionParser::atQuantifier() const {
  if (reader_.at(Symbol::Quantifier)) return true;
  if (!reader_.atWord("forall") && !reader_.atWord("exists")) return false;
  if (reader_.peek(1).symbol != Symbol::Name || reader_.peek(1).startsLine) return false;
  // After a variable of this name, the only words that can follow are those that go on with a
  // command.
  return !mayFollowExpression(reader_.name(reader_.peek(1))) ||
         isAmong(reader_.peek(2).symbol, {Symbol::Dot, Symbol::Comma});
}

/// Whether another variable of a quantifier comes next, and not its body, as in `forall i, i > 0`.
bool ExpressionParser::atBoundName() const {
  if (!reader_.at(Symbol::Comma)) return reader_.at(Symbol::Name);
  const Token& after = reader_.peek(2);
  return reader_.peek(1).symbol == Symbol::Name &&
         (isAmong(after.symbol, {Symbol::Comma, Symbol::Dot, Symbol::Colon}) ||
          (after.symbol == Symbol::Name && !mayFollowExpression(reader_.name(after)) &&
           !mayOpenExpression(reader_.name(reader_.peek(1))) &&
           reader_.peek(1).keyword != Symbol::Not));
}

/// `forall i, j. A` or `forall i j, A`, whose body reaches as far to the right as it can.
TermId ExpressionParser::quantified() {
  const Token& place = reader_.take();
  requireAssertion(place, "a quantifier");
  const std::string word = reader_.name(place);
  const Kind kind = word == "forall" || word == "∀" ? Kind::Forall : Kind::Exists;
  std::vector<Var> bound;
  do {
    if (!bound.empty()) reader_.accept(Symbol::Comma);
    bound.push_back(builder_.variable(reader_.expect(Symbol::Name, "a variable to bind")));
  } while (atBoundName());
  if (reader_.at(Symbol::Colon) && !isType(reader_.peek(1).role)) {
    reader_.take();
    reader_.accept(Symbol::Colon);
  } else if (!reader_.accept(Symbol::Comma)) {
    reader_.expect(Symbol::Dot, fmt::format("`.` after the variable, as in `{} i. i > 0`", word));
  }
  TermId body = operand(precedence::binder, Sort::Bexp);
  for (auto variable = bound.rbegin(); variable != bound.rend(); ++variable) {
    body = builder_.add(Node(kind, *variable, body), place);
  }
  return body;
}

bool ExpressionParser::atSum() const {
  if (isParameter(reader_.peek()) && reader_.peek(3).symbol != Symbol::Comma) return false;
  return reader_.at(Symbol::BigSum) ||
         ((reader_.atWord("sum") || reader_.atWord("Σ")) &&
          reader_.peek(1).symbol == Symbol::Open && !reader_.peek(1).startsLine);
}

TermId ExpressionParser::factorial(TermId operand, const Token& start) {
  const Token& place = reader_.take();
  requireAssertion(place, "a factorial");
  require(operand, Sort::Aexp, start);
  return builder_.add(Node(Kind::Factorial, operand), place);
}

}  // namespace impcheck
