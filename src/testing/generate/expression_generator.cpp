#include "testing/generate/expression_generator.hpp"

#include <algorithm>

namespace impcheck {

ExpressionGenerator::ExpressionGenerator(const CaseSpace& space, Terms& terms, Random& random,
                                         NumberSource& numbers, const Palette& palette)
    : constructs_(space.constructs),
      terms_(terms),
      random_(random),
      numbers_(numbers),
      palette_(palette),
      functions_(constructs_, terms, random, numbers, palette),
      hasFunctions_(functions_.isPossible()),
      operators_{Kind::Add, Kind::Add, Kind::Add, Kind::Add, Kind::Sub, Kind::Sub,
                 Kind::Sub, Kind::Mul, Kind::Mul, Kind::Div, Kind::Div, Kind::Mod,
                 Kind::Mod, Kind::Min, Kind::Max, Kind::Gcd, Kind::Pow},
      relations_(constructs_.between(Kind::Eq, Kind::Ne)),
      connectives_(constructs_.between(Kind::And, Kind::Or)),
      truths_(constructs_.between(Kind::True, Kind::False)),
      otherNumbers_(constructs_, Sort::Aexp,
                    [&](Kind kind) {
                      return kind == Kind::Num || kind == Kind::Var || kind == Kind::Neg ||
                             kind == Kind::Cell || (isFunctionForm(kind) && !isDerived(kind)) ||
                             std::ranges::count(operators_, kind) > 0;
                    }),
      otherConditions_(constructs_, Sort::Bexp, [](Kind kind) {
        return kind == Kind::True || kind == Kind::False || kind == Kind::Not ||
               isConnective(kind) || isComparison(kind);
      }) {
  std::erase_if(operators_, [&](Kind kind) { return !constructs_.has(kind); });
}

TermId ExpressionGenerator::subscript(Scope scope) {
  const std::size_t roll = random_.below(100);
  if (roll < 50) return terms_.number(random_.below(3) == 0 ? 1 : 0);
  if (roll < 88) return leaf(scope);
  return number(3, scope);
}

TermId ExpressionGenerator::leaf(Scope scope) {
  if (scope.readableArrays != 0 && random_.chance(22)) [[unlikely]] {
    const Var array = palette_.arrayAt(pickOne(scope.readableArrays, random_));
    return terms_.add(Node(Kind::Cell, array, subscript(scope)));
  }
  const bool reads = scope.readable != 0 && constructs_.has(Kind::Var) && random_.chance(60);
  return reads ? terms_.variable(palette_.at(pickOne(scope.readable, random_)))
               : terms_.number(numbers_.draw());
}

TermId ExpressionGenerator::unguided(const UnguidedConstructs& among, std::size_t nodes,
                                     Scope scope) {
  return among.draw(terms_, random_, palette_, nodes, scope,
                    [&](Sort sort, std::size_t share) { return ofSort(sort, share, scope); });
}

TermId ExpressionGenerator::value(std::size_t nodes, Scope scope) {
  if (!hasFunctions_) return number(nodes, scope);
  const std::size_t roll = random_.below(100);
  // It takes more nodes to define a function and call it than to compute.
  if (roll < 12) return functions_.function(nodes, scope);
  return roll < 75 ? functions_.number(2 * nodes, scope) : number(nodes, scope);
}

TermId ExpressionGenerator::number(std::size_t nodes, Scope scope) {
  if (hasFunctions_ && nodes >= 3 && random_.chance(nodes < 5 ? 25 : 60)) [[unlikely]]
    return functions_.number(nodes, scope);
  if (nodes > 1 && otherNumbers_.isDue(random_, scope))
    return unguided(otherNumbers_, nodes, scope);
  if (nodes % 2 == 0 && nodes > 0) {
    // Only a minus sign makes the count even. Rounding either way keeps the mean.
    const std::size_t roll = random_.below(100);
    if (roll < 14 && constructs_.has(Kind::Neg)) {
      return terms_.make(Kind::Neg, number(nodes - 1, scope));
    }
    nodes = roll < 57 ? nodes - 1 : nodes + 1;
  }
  if (nodes < 3 || operators_.empty()) return leaf(scope);
  const Kind op = random_.oneOf(operators_);
  if (op == Kind::Pow && random_.chance(80)) [[unlikely]] {
    const TermId base = number(nodes - 2, scope);
    return terms_.make(op, base, terms_.number(random_.between(numbers_.allowed(-1), 3)));
  }
  // A product of variables explodes in a loop, and a drawn divisor is often zero. Either would
  // waste the case, so most of them get a constant on the right.
  const bool tame = op == Kind::Mul ? scope.loops > 0 && random_.chance(85)
                                    : (op == Kind::Div || op == Kind::Mod) && random_.chance(60);
  const std::size_t leftNodes = tame ? nodes - 2 : split(nodes - 1);
  const TermId left = number(leftNodes, scope);
  if (!tame) return terms_.make(op, left, number(nodes - 1 - leftNodes, scope));
  const Integer constant = numbers_.draw();
  return terms_.make(op, left, terms_.number(constant.isZero() ? Integer(2) : constant));
}

TermId ExpressionGenerator::condition(std::size_t nodes, Scope scope) {
  if (nodes > 1 && otherConditions_.isDue(random_, scope))
    return unguided(otherConditions_, nodes, scope);
  if (nodes > 1 && constructs_.has(Kind::Not) && random_.chance(nodes % 2 == 0 ? 45 : 4)) {
    return terms_.make(Kind::Not, condition(nodes - 1, scope));
  }
  const std::size_t compoundPercent = nodes >= 7 ? 65 : relations_.empty() ? 100 : 5;
  if (nodes >= 3 && !connectives_.empty() && random_.chance(compoundPercent)) {
    const bool roomy = nodes >= 7 && random_.chance(90);
    const std::size_t leftNodes = roomy ? 3 + random_.below(nodes - 6) : split(nodes - 1);
    const TermId left = condition(leftNodes, scope);
    const TermId right = condition(nodes - 1 - leftNodes, scope);
    return terms_.make(random_.oneOf(connectives_), left, right);
  }
  if (relations_.empty() || (nodes < 2 && !truths_.empty())) {
    return terms_.make(random_.oneOf(truths_));
  }
  nodes = std::max<std::size_t>(nodes, 3);
  const std::size_t leftNodes = split(nodes - 1);
  const TermId left = number(leftNodes, scope);
  const TermId right = number(nodes - 1 - leftNodes, scope);
  return terms_.make(random_.oneOf(relations_), left, right);
}

TermId ExpressionGenerator::compare(Kind relation, TermId left, TermId right) {
  for (const bool negated : {false, true}) {
    if (negated && !constructs_.has(Kind::Not)) break;
    const Kind plain = negated ? opposite(relation) : relation;
    const bool swapped = !constructs_.has(plain);
    if (swapped && !constructs_.has(mirrored(plain))) continue;
    const TermId term =
        swapped ? terms_.make(mirrored(plain), right, left) : terms_.make(plain, left, right);
    return negated ? terms_.make(Kind::Not, term) : term;
  }
  return terms_.make(random_.oneOf(relations_), left, right);
}

}  // namespace impcheck
