// Looks for the value that settles a quantifier, in the range to which its body confines it.

#include "language/terms/variables.hpp"

#include <algorithm>
#include "semantics/assertions/assertion_evaluator.hpp"

namespace impcheck {
namespace {

/// An interval that contains every integer at which `difference + r relation 0` holds for some `r`
/// of `rest`.
Interval solutionsOf(Kind relation, const Univariate& difference, const Interval& rest) {
  const auto where = [&](Kind other) { return solutionsOf(other, difference, rest); };
  switch (relation.asRelation()) {
    case Kind::Ge:
      return rest.high ? (difference + Univariate(*rest.high)).whereNotNegative() : Interval{};
    case Kind::Gt: return solutionsOf(Kind::Ge, difference + Univariate(-1), rest);
    case Kind::Le:
    case Kind::Lt: return solutionsOf(mirrored(relation), -difference, rest * -1);
    case Kind::Eq: return where(Kind::Ge) & where(Kind::Le);
    case Kind::Ne: return where(Kind::Gt) | where(Kind::Lt);
  }
  unexpectedKind(relation);
}

}  // namespace

AssertionEvaluator::Ranges AssertionEvaluator::rangesOfComparison(TermId comparison,
                                                                  std::size_t binder,
                                                                  std::vector<Integer>& roots) {
  const Node& node = terms_[comparison];
  Findings findings{roots};
  const auto left = estimateOf(node.first(), binder, findings);
  const auto right = left ? estimateOf(node.second(), binder, findings) : std::nullopt;
  if (!left || !right) {
    const auto allIf = [](bool possible) { return possible ? Interval{} : Interval::nothing(); };
    const Possibilities anywhere = truth(comparison);
    return {allIf(anywhere.isTrue), allIf(anywhere.isFalse), allIf(anywhere.isStuck)};
  }
  const Univariate difference = left->polynomial + -right->polynomial;
  const Interval rest = left->rest + right->rest * -1;
  for (Integer& root : difference.someRoots()) roots.push_back(std::move(root));
  return {solutionsOf(node.kind(), difference, rest) | findings.exceptions,
          solutionsOf(opposite(node.kind()), difference, rest) | findings.exceptions,
          Interval::nothing()};
}

AssertionEvaluator::Ranges AssertionEvaluator::rangesOfQuantifier(const Node& quantifier,
                                                                  std::size_t binder,
                                                                  std::vector<Integer>& roots) {
  constexpr std::size_t deepestNarrowing = 5;  // each level triples the work
  const auto rangesOfBody = [&] {
    const Ranges body = rangesOf(quantifier.first(), binder, roots);
    return Ranges{body.whenTrue, body.whenFalse | body.whenStuck, Interval::nothing()};
  };
  // These ranges hold whatever the inner variable is, and it has at least one value.
  bound_.push_back({quantifier.var()});
  Ranges ranges = rangesOfBody();
  // A value that settles the quantifier has bounds of its own. So `j < k and k < n` confines `j`.
  const auto settled = quantifier.kind() == Kind::Exists ? &Ranges::whenTrue : &Ranges::whenFalse;
  if (!(ranges.*settled).isFinite() && bound_.size() <= deepestNarrowing) {
    std::vector<Integer> innerRoots;
    const Interval within = settlingRange(quantifier, innerRoots);
    bound_.back().within = within;
    ranges.*settled = within.isEmpty() ? within : rangesOfBody().*settled;
  }
  bound_.pop_back();
  return ranges;
}

/// Where the values lie that settle a quantifier, whose binder is the innermost.
Interval AssertionEvaluator::settlingRange(const Node& quantifier, std::vector<Integer>& roots) {
  const Ranges body = rangesOf(quantifier.first(), bound_.size() - 1, roots);
  const Interval range =
      quantifier.kind() == Kind::Exists ? body.whenTrue : body.whenFalse | body.whenStuck;
  return settings_.naturals ? range & Interval{.low = Integer(0)} : range;
}

AssertionEvaluator::Ranges AssertionEvaluator::rangesOf(TermId assertion, std::size_t binder,
                                                        std::vector<Integer>& roots) {
  const Node& node = terms_[assertion];
  const Interval nothing = Interval::nothing();
  if (isComparison(node.kind())) return rangesOfComparison(assertion, binder, roots);
  if (node.kind() == Kind::True) return {{}, nothing, nothing};
  if (node.kind() == Kind::False) return {nothing, {}, nothing};
  if (isQuantifier(node.kind())) return rangesOfQuantifier(node, binder, roots);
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
  for (const Binder& binder : bound_) addAround(binder.value, 1);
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
  bound_.push_back({quantifier.var()});
  std::vector<Integer> roots;
  Interval range = settlingRange(quantifier, roots);
  if (!range.isEmpty() && !freeVariables(terms_, body).contains(quantifier.var())) {
    range = {Integer(0), Integer(0)};  // one value is as good as another
  }

  Search found{.exhaustive = range.isFinite()};
  const auto goesOnAfter = [&](const Integer& value) {
    const bool affordable = spend(1);
    bound_.back().value = value;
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
