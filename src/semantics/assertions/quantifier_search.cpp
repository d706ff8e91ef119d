// Looks for the value that settles a quantifier, in the range to which its body confines it.

#include "language/terms/variables.hpp"
#include "semantics/assertions/assertion_evaluator.hpp"

namespace impcheck {
namespace {

/// An interval that contains every integer at which `difference relation 0` holds.
Interval solutionsOf(Kind relation, const Univariate& difference) {
  switch (relation.asRelation()) {
    case Kind::Ge: return difference.whereNotNegative();
    case Kind::Gt: return (difference + Univariate(-1)).whereNotNegative();
    case Kind::Le: return solutionsOf(Kind::Ge, -difference);
    case Kind::Lt: return solutionsOf(Kind::Gt, -difference);
    case Kind::Eq: return solutionsOf(Kind::Ge, difference) & solutionsOf(Kind::Le, difference);
    case Kind::Ne: return solutionsOf(Kind::Gt, difference) | solutionsOf(Kind::Lt, difference);
  }
  unexpectedKind(relation);
}

}  // namespace

/// `term` as a polynomial in the variable of the binder at this place, if it is evidently one.
/// A term that has a polynomial is never stuck.
std::optional<Univariate> AssertionEvaluator::polynomialOf(TermId term, std::size_t binder) {
  constexpr std::size_t highestDegree = 12;
  const Node& node = terms_[term];
  const Kind kind = node.kind();
  if (kind == Kind::Var) {
    std::size_t place = bound_.size();
    while (place > binder && bound_[place - 1].first != node.var()) --place;
    if (place == binder + 1) return Univariate::identity();
  }
  // Under `numbers nat`, subtraction stops at 0, which no polynomial does.
  const bool subtracts = (kind == Kind::Sub || kind == Kind::Neg) && !settings_.naturals;
  if (kind != Kind::Add && kind != Kind::Mul && !subtracts) {
    const Quantity constant = number(term);
    return constant.isKnown() ? std::optional(Univariate(constant.value)) : std::nullopt;
  }
  const auto left = polynomialOf(node.first(), binder);
  if (!left) return {};
  if (kind == Kind::Neg) return -*left;
  const auto right = polynomialOf(node.second(), binder);
  if (!right) return {};
  if (kind != Kind::Mul) return *left + (subtracts ? -*right : *right);
  const Univariate product = *left * *right;
  if (product.degree() > highestDegree || product.bits() > budget_->numberBits) return {};
  return product;
}

AssertionEvaluator::Ranges AssertionEvaluator::rangesOfComparison(TermId comparison,
                                                                  std::size_t binder,
                                                                  std::vector<Integer>& roots) {
  const Node& node = terms_[comparison];
  const auto left = polynomialOf(node.first(), binder);
  const auto right = left ? polynomialOf(node.second(), binder) : std::nullopt;
  if (!left || !right) {
    const auto allIf = [](bool possible) { return possible ? Interval{} : Interval::nothing(); };
    const Possibilities anywhere = truth(comparison);
    return {allIf(anywhere.isTrue), allIf(anywhere.isFalse), allIf(anywhere.isStuck)};
  }
  const Univariate difference = *left + -*right;
  for (Integer& root : difference.someRoots()) roots.push_back(std::move(root));
  return {solutionsOf(node.kind(), difference), solutionsOf(opposite(node.kind()), difference),
          Interval::nothing()};
}

AssertionEvaluator::Ranges AssertionEvaluator::rangesOf(TermId assertion, std::size_t binder,
                                                        std::vector<Integer>& roots) {
  const Node& node = terms_[assertion];
  const Interval nothing = Interval::nothing();
  if (isComparison(node.kind())) return rangesOfComparison(assertion, binder, roots);
  if (node.kind() == Kind::True) return {{}, nothing, nothing};
  if (node.kind() == Kind::False) return {nothing, {}, nothing};
  if (isQuantifier(node.kind())) {
    // These ranges hold whatever the inner variable is, and it has at least one value.
    bound_.emplace_back(node.var(), Integer::none());
    const Ranges body = rangesOf(node.first(), binder, roots);
    bound_.pop_back();
    return {body.whenTrue, body.whenFalse | body.whenStuck, nothing};
  }
  Ranges left = rangesOf(node.first(), binder, roots);
  if (node.kind() == Kind::Not || node.kind() == Kind::Implies) {
    left = Ranges{left.whenFalse, left.whenTrue, left.whenStuck};
  }
  if (node.kind() == Kind::Not) return left;
  const Ranges right = rangesOf(node.second(), binder, roots);
  const Interval& defers = node.kind() == Kind::And ? left.whenTrue : left.whenFalse;
  const Interval stuck =
      left.whenStuck | (settings_.strictLogic ? right.whenStuck : defers & right.whenStuck);
  if (node.kind() == Kind::And) {
    return {defers & right.whenTrue, left.whenFalse | (defers & right.whenFalse), stuck};
  }
  return {left.whenTrue | (defers & right.whenTrue), defers & right.whenFalse, stuck};
}

/// The values worth trying in a range that is too wide to try in full, simplest first.
std::vector<Integer> AssertionEvaluator::likelyValues(const std::vector<Integer>& roots,
                                                      const Interval& range) const {
  constexpr std::size_t mostFromState = 8;
  constexpr std::int64_t reachFromEnds = 10;
  std::vector<Integer> values;
  const auto addAround = [&](const Integer& centre, std::int64_t reach) {
    for (std::int64_t offset = -reach; offset <= reach && !centre.isNone(); ++offset) {
      if (range.contains(centre + offset)) values.push_back(centre + offset);
    }
  };
  addAround(0, reachFromEnds);
  if (range.low) addAround(*range.low, reachFromEnds);
  if (range.high) addAround(*range.high, reachFromEnds);
  for (const Integer& root : roots) addAround(root, 1);
  for (const auto& binder : bound_) addAround(binder.second, 1);
  for (std::size_t i = 0; i < std::min(state_->width(), mostFromState); ++i) {
    if (!state_->slots()[i].isArray()) addAround(state_->slots()[i].number(), 1);
  }
  std::sort(values.begin(), values.end(), [](const Integer& a, const Integer& b) {
    return a.abs() == b.abs() ? a > b : a.abs() < b.abs();
  });
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

AssertionEvaluator::Search AssertionEvaluator::search(const Node& quantifier) {
  const bool wanted = quantifier.kind() == Kind::Exists;
  const TermId body = quantifier.first();
  bound_.emplace_back(quantifier.var(), Integer::none());
  std::vector<Integer> roots;
  const Ranges ranges = rangesOf(body, bound_.size() - 1, roots);
  Interval range = wanted ? ranges.whenTrue : ranges.whenFalse | ranges.whenStuck;
  if (settings_.naturals) range = range & Interval{.low = Integer(0)};
  if (!range.isEmpty() && !freeVariables(terms_, body).contains(quantifier.var())) {
    range = {Integer(0), Integer(0)};  // one value is as good as another
  }

  Search found{.exhaustive = range.isFinite()};
  const auto goesOnAfter = [&](const Integer& value) {
    const bool affordable = spend(1);
    bound_.back().second = value;
    const std::optional<bool> satisfied = affordable ? truth(body).satisfied() : std::nullopt;
    if (satisfied == wanted) found.settling = value;
    found.exhaustive = found.exhaustive && satisfied.has_value();
    return affordable && !found.settling;
  };
  if (range.isFinite() && *range.high - *range.low < steps_) {
    for (Integer value = *range.low; value <= *range.high && goesOnAfter(value);) value = value + 1;
  } else {
    found.exhaustive = false;
    for (const Integer& value : likelyValues(roots, range)) {
      if (!goesOnAfter(value)) break;
    }
  }
  bound_.pop_back();
  return found;
}

}  // namespace impcheck
