#include "language/reading/expression_parser.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"

namespace impcheck {

TermId ExpressionParser::expression(std::optional<Sort> likely) {
  const std::optional<Sort> outer = std::exchange(wanted_, likely);
  const TermId term = binary(precedence::binder);
  wanted_ = outer;
  return term;
}

TermId ExpressionParser::condition() { return whole(precedence::binder, Sort::Bexp); }

TermId ExpressionParser::bracketedCondition() {
  const Token& start = reader_.peek();
  wanted_ = Sort::Bexp;
  const TermId term = atom();
  wanted_.reset();
  return converted(term, Sort::Bexp, start);
}

TermId ExpressionParser::arithmetic() { return whole(precedence::sum, Sort::Aexp); }

/// An expression that stands on its own must have its sort as it is written.
TermId ExpressionParser::whole(int loosest, Sort sort) {
  if (site_ != Site::Alone || forms_ == Forms::Assertions) return operand(loosest, sort);
  const Token& start = reader_.peek();
  const std::optional<Sort> outer = std::exchange(wanted_, sort);
  const TermId term = binary(loosest);
  wanted_ = outer;
  require(term, sort, start);
  return term;
}

TermId ExpressionParser::number() {
  const Token& start = reader_.peek();
  const std::optional<Sort> outer = std::exchange(wanted_, Sort::Aexp);
  TermId term = binary(precedence::conjunction);
  while (infixHere() == Symbol::Or && !commandFollowsOr(term)) {
    term = converted(term, Sort::Bexp, start);
    const Token& place = reader_.take();
    if (reader_.spelling(place) == "!") reader_.take();
    term = builder_.add(Node(Kind::Or, term, operand(precedence::conjunction, Sort::Bexp)), place);
  }
  wanted_ = outer;
  return converted(term, Sort::Aexp, start);
}

TermId ExpressionParser::operand(int loosest, Sort sort) {
  const Token& start = reader_.peek();
  const std::optional<Sort> outer = std::exchange(wanted_, sort);
  const TermId term = binary(loosest);
  wanted_ = outer;
  return converted(term, sort, start);
}

void ExpressionParser::require(TermId term, Sort sort, const Token& start) const {
  if (terms_.sortOf(term) == sort) return;
  // In `x ? 0`, say, the unknown operator is the mistake, not the number before it.
  if (sort != Sort::Aexp && (reader_.at(Symbol::Invalid) || reader_.at(Symbol::Becomes))) {
    reader_.failExpecting("a comparison such as `=` or `<=`");
  }
  const char* message =
      sort == Sort::Aexp ? "expected a number, but this is a truth value"
      : reader_.at(Symbol::Implies)
          ? "expected a condition before `=>`, but this is a number; to compare, write `>=`"
          : "expected a condition such as `x != 0`, but this is a number";
  // `x => 0` is a comparison with a slip, and no implication between metavariables.
  if (reader_.at(Symbol::Implies) && reader_.peek(1).symbol == Symbol::Number &&
      !isInfix(reader_.peek(2).symbol))
    reader_.fail(start, message);
  builder_.refuseSort(term, sort == Sort::Bexp && forms_ == Forms::Assertions ? Sort::Assn : sort,
                      reader_.source().error(start.offset, message));
}

TermId ExpressionParser::binary(int loosest) {
  const Token& start = reader_.peek();
  TermId left = prefixed();
  for (;;) {
    if (loosest == precedence::binder && reader_.at(Symbol::Iff)) return equivalence(left, start);
    if (loosest <= precedence::implication && atImplication()) {
      left = converted(left, Sort::Bexp, start);
      const Token& place = reader_.take();
      const TermBuilder::Nesting nesting(builder_);
      left = builder_.add(Node(Kind::Implies, left, operand(precedence::implication, Sort::Bexp)),
                          place);
      continue;
    }
    const bool implied = atCoefficient();
    const auto kind = implied ? std::optional<Kind>(Kind::Mul) : infixKind(infixHere());
    if (!kind || constructOf(*kind).level < loosest) return left;
    if (*kind == Kind::Or && site_ != Site::Alone && look_.surelyCommandAt(1)) return left;
    const Sort operands = constructOf(*kind).childSorts[0];
    left = converted(left, operands, start);
    if (isComparison(*kind)) {
      left = comparisons(left, start);
      continue;
    }
    warnOfDashes(true);
    const Token& place = implied ? reader_.peek() : reader_.take();
    // These two signs are written with two tokens.
    if (reader_.spelling(place) == "!" || (*kind == Kind::Pow && place.symbol == Symbol::Times))
      reader_.take();
    const int level = constructOf(*kind).level + (*kind == Kind::Pow ? 0 : 1);
    left = builder_.add(Node(*kind, left, operand(level, operands)), place);
  }
}

/// One comparison, or a chain such as `1 <= n < 101`, which means all of its links.
TermId ExpressionParser::comparisons(TermId left, const Token& start) {
  TermId chain = noTerm;
  for (auto kind = infixKind(infixHere()); kind && isComparison(*kind);
       kind = infixKind(infixHere())) {
    if (wanted_ == Sort::Aexp && reader_.pairAt(0, Symbol::Less, Symbol::Minus)) {
      reader_.fail(reader_.peek(),
                   "`<-` assigns only at the start of a command; to compare, write `< -`");
    }
    const Token& place = reader_.take();
    const TermId right = operand(precedence::sum, Sort::Aexp);
    warnOfEndedScope(left, right, start);
    const TermId link = builder_.add(Node(*kind, left, right), place);
    chain = chain == noTerm ? link : builder_.add(Node(Kind::And, chain, link), start);
    left = right;
  }
  return chain;
}

TermId ExpressionParser::prefixed() {
  const TermBuilder::Nesting nesting(builder_);
  const Token& start = reader_.peek();
  if (atQuantifier()) return quantified();
  if (atNegation()) return negation(precedence::negation);
  if (reader_.at(Symbol::Bang)) {
    // K's IMP has `!0 <= x`, where nothing but the comparison can be negated.
    const bool numeral = isAmong(reader_.peek(1).symbol, {Symbol::Number, Symbol::Minus});
    if (!bangReads()) return negation(numeral ? precedence::negation : precedence::sign);
    warnOfBang(reader_.take());
    const TermId read = subscriptAt(0) ? builder_.add(cell(), start) : variable();
    banged_.insert(read);
    return postfixed(read, start);
  }
  warnOfDashes(false);
  // After another operator, a `+` is more likely a slip than a sign.
  const Symbol before = reader_.previous().symbol;
  if (reader_.pairAt(0, Symbol::Plus, Symbol::Number) &&
      (before < Symbol::Plus || before > Symbol::Power))
    reader_.take();
  if (atParity()) {
    const Kind kind = constructStartingWith(lowerCase(reader_.name(reader_.take()))).value();
    return builder_.add(Node(kind, operand(precedence::sum, Sort::Aexp)), start);
  }
  if (reader_.accept(Symbol::Minus)) {
    // `-3` is a numeral, but `-3!` is `-(3!)`, and `-3 ^ 2` is `-(3 ^ 2)`.
    if (reader_.at(Symbol::Number) &&
        !isAmong(reader_.peek(1).symbol, {Symbol::Bang, Symbol::Power})) {
      return postfixed(numeral(true), start);
    }
    return builder_.add(Node(Kind::Neg, operand(precedence::sign, Sort::Aexp)), start);
  }
  return application();
}

TermId ExpressionParser::negation(int operandLevel) {
  const Token& place = reader_.take();
  return negated(operand(operandLevel, Sort::Bexp), place);
}

TermId ExpressionParser::postfixed(TermId term, const Token& start) {
  for (;;) {
    while (reader_.at(Symbol::Bang) && infixHere() == Symbol::Bang) term = factorial(term, start);
    if (!reader_.at(Symbol::OpenSquare)) return term;
    const Token& place = reader_.peek();
    Var variable{};
    TermId replacement = noTerm;
    if (reader_.peek(1).symbol == Symbol::Name && reader_.peek(2).symbol == Symbol::MapsTo) {
      reader_.take();
      variable = builder_.variable(reader_.take());
      reader_.take();
      replacement = operand(precedence::sum, Sort::Aexp);
    } else if (const Token* slash = slashOfSubstitution(0)) {
      reader_.take();
      const Token* outer = std::exchange(slash_, slash);
      replacement = operand(precedence::sum, Sort::Aexp);
      slash_ = outer;
      reader_.expect(Symbol::Divide, "`/` and the variable to replace");
      variable = builder_.variable(reader_.expect(Symbol::Name, "a variable"));
    } else {
      return term;
    }
    reader_.expect(Symbol::CloseSquare, "`]` after the substitution");
    term = builder_.add(Node(Kind::Subst, variable, term, replacement), place);
  }
}

TermId ExpressionParser::atom() {
  if (atAbstraction()) return abstraction();
  if (atLet()) return let();
  if (const std::optional<TermId> call = effect()) return *call;
  if (atSum()) return byNotation(Kind::Sum);
  if (const std::optional<Kind> kind = notationAt(0)) return byNotation(*kind);
  if (reader_.at(Symbol::Number)) return numeral(false);
  if (atTruthWord(0)) return truthWord();
  if (subscriptAt(0)) {
    const Token& name = reader_.peek();
    return builder_.add(cell(), name);
  }
  if (reader_.at(Symbol::Name)) return named();
  if (reader_.at(Symbol::If)) return conditional();
  if (reader_.coqBracketAt(0)) {
    reader_.take();
    reader_.take();
    const TermId inner = expression(wanted_);
    reader_.expect(Symbol::CloseBrace, "an operator or `}>`");
    reader_.expect(Symbol::Greater, "`}>`, to close the `<{`");
    return inner;
  }
  if (reader_.accept(Symbol::True)) return terms_.truth(true);
  if (reader_.accept(Symbol::False)) return terms_.truth(false);
  refuseForeignOperand();
  const Token& opener = reader_.expect(Symbol::Open, "an expression");
  const TermId inner = expression(wanted_);
  reader_.refuseUnclosed(opener);
  refuseImplication();
  reader_.expect(Symbol::Close, "an operator or `)`");
  return inner;
}

TermId ExpressionParser::conditional() {
  const Token& place = reader_.take();
  const TermId guard = operand(precedence::disjunction, Sort::Bexp);
  reader_.expect(Symbol::Then, "`then` after the condition");
  const TermId whenTrue = operand(precedence::disjunction, Sort::Aexp);
  reader_.expect(Symbol::Else, "`else`, which an `if` in an expression needs");
  const TermId whenFalse = operand(precedence::sum, Sort::Aexp);
  return builder_.add(Node(Kind::Cond, guard, whenTrue, whenFalse), place);
}

/// The construct that starts there with a word and a `(`, as `sum(k, 1, n, k)` does. No variable is
/// followed by one, unless it holds a function.
std::optional<Kind> ExpressionParser::notationAt(std::size_t ahead) const {
  const Token& word = reader_.peek(ahead);
  const Token& next = reader_.peek(ahead + 1);
  if (next.symbol != Symbol::Open || next.startsLine || !isPlainName(word)) return {};
  const std::optional<Kind> kind = constructStartingWith(reader_.name(word));
  const bool fits = kind && sortOf(*kind) != Sort::Com && notationOf(*kind).items().size() > 1 &&
                    notationOf(*kind).items()[1].text == "(";
  return fits ? kind : std::nullopt;
}

TermId ExpressionParser::byNotation(Kind kind) {
  const Token& place = reader_.take();
  if (constructOf(kind).allowed == Allowed::InAssertions)
    requireAssertion(place, fmt::format("a {}", constructOf(kind).name));
  Node node(kind);
  for (NotationReader notation(kind); const Hole* hole = notation.nextHole(reader_);) {
    // Between brackets a comparison can only be meant as the number.
    if (hole->sort == Sort::Aexp)
      node.setChild(hole->child, operand(precedence::implication, Sort::Aexp));
    if (hole->sort != Sort::Aexp) readInto(node, *hole);
  }
  return builder_.add(node, place);
}

void ExpressionParser::readInto(Node& node, const Hole& hole) {
  if (hole.sort == Sort::Var) {
    node = node.withVar(builder_.variable(reader_.expect(Symbol::Name, "a variable")));
  } else {
    node.setChild(hole.child, hole.sort == Sort::Aexp   ? arithmetic()
                              : hole.sort == Sort::Assn ? assertion()
                                                        : condition());
  }
}

TermId ExpressionParser::numeral(bool negative) {
  const Token& token = reader_.take();
  if (token.length > limits::digits) {
    reader_.fail(token,
                 fmt::format("this number has more digits than the limit of {}", limits::digits));
  }
  if (reader_.at(Symbol::Dot) && reader_.peek(1).symbol == Symbol::Number &&
      !reader_.peek(1).startsLine) {
    reader_.refuseForeign(token, "floats or fractions", "numbers are whole");
  }
  const Integer value = Integer::parse(reader_.spelling(token)).value();
  return terms_.number(negative ? -value : value);
}

TermId ExpressionParser::named() {
  const Token& token = reader_.peek();
  const Sort sort = builder_.metaSort(token).value_or(Sort::Var);
  if (sort == Sort::Com) {
    builder_.refuseName(
        token, Sort::Aexp,
        fmt::format("expected an expression, but {} is a command", quoted(reader_.name(token))));
  }
  if (sort == Sort::Assn && forms_ != Forms::Assertions) {
    builder_.refuseName(
        token, Sort::Bexp,
        onlyInAssertions(fmt::format("{}, which is an `Assn`,", quoted(reader_.name(token)))));
  }
  refuseForeignOperand();
  return sort == Sort::Var ? variable() : builder_.metavariable(reader_.take());
}

}  // namespace impcheck
