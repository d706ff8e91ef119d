#include "testing/generate/assertion_generator.hpp"

#include <algorithm>
#include <array>

namespace impcheck {

TermId AssertionGenerator::assertion(std::size_t nodes, Scope scope) {
  const std::size_t roll = random_.below(100);
  if (nodes < 3 || roll < 45) return expressions_.condition(nodes, scope);
  if (roll < 68) return quantified(nodes, scope);
  if (roll < 78) return comparedWith(factorialOrSum(nodes / 2, scope), nodes / 2, scope);
  if (roll < 82) return terms_.make(Kind::Not, assertion(nodes - 1, scope));
  constexpr std::array connectives{Kind::And, Kind::Or, Kind::Implies, Kind::Implies};
  const std::size_t half = std::max<std::size_t>(3, nodes / 2);
  const TermId first = assertion(half, scope);
  const TermId second = assertion(half, scope);
  return terms_.make(random_.oneOf(connectives), first, second);
}

TermId AssertionGenerator::comparedWith(TermId term, std::size_t nodes, Scope scope) {
  constexpr std::array relations{Kind::Eq, Kind::Eq, Kind::Le, Kind::Lt,
                                 Kind::Ge, Kind::Gt, Kind::Ne};
  const TermId other = expressions_.number(nodes, scope);
  return expressions_.compare(random_.oneOf(relations), term, other);
}

TermId AssertionGenerator::quantified(std::size_t nodes, Scope scope) {
  const VarMask mask = pickOne(palette_.all(), random_);
  const Var bound = palette_.at(mask);
  Scope outside = scope;
  outside.readable &= ~mask;
  const Scope inside = scope.binding(mask);
  const bool universal = random_.chance(50);
  const std::size_t shape = random_.below(100);
  TermId body = noTerm;
  if (shape < 20) {
    body = assertion(nodes - 1, inside);
  } else if (shape < 50) {  // as in `exists i. 2 * i = y`
    const TermId factor = terms_.number(random_.between(1, 3));
    const TermId multiple = terms_.make(Kind::Mul, factor, terms_.variable(bound));
    const TermId other = expressions_.number(nodesAfter(nodes, 4), outside);
    body = terms_.make(universal ? Kind::Ne : Kind::Eq, multiple, other);
  } else {  // as in `forall i. lo <= i and i <= hi => A`
    const TermId low = expressions_.number(1, outside);
    const TermId high = expressions_.number(1, outside);
    const TermId above = terms_.make(Kind::Le, low, terms_.variable(bound));
    const TermId below = terms_.make(Kind::Le, terms_.variable(bound), high);
    const TermId range = terms_.make(Kind::And, above, below);
    const TermId about = random_.chance(70)
                             ? comparedWith(terms_.variable(bound), nodesAfter(nodes, 4), inside)
                             : assertion(std::max<std::size_t>(3, nodes - 2), inside);
    body = terms_.make(universal ? Kind::Implies : Kind::And, range, about);
  }
  return terms_.add(Node(universal ? Kind::Forall : Kind::Exists, bound, body));
}

TermId AssertionGenerator::factorialOrSum(std::size_t nodes, Scope scope) {
  if (random_.chance(40)) return terms_.make(Kind::Factorial, expressions_.number(nodes, scope));
  const VarMask mask = pickOne(palette_.all(), random_);
  const TermId low = expressions_.number(1, scope);
  const TermId high = expressions_.number(1, scope);
  const TermId term = expressions_.number(nodes + 1, scope.binding(mask));
  return terms_.add(Node(Kind::Sum, palette_.at(mask), low, high, term));
}

}  // namespace impcheck
