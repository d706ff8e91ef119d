// What a term is as a function of one bound variable.

#include "semantics/assertions/assertion_evaluator.hpp"

#include <algorithm>
#include <utility>

namespace impcheck {
namespace {

constexpr std::size_t highestDegree = 12;

}  // namespace

/// `term` as a polynomial in the variable of the binder at this place, if it is evidently one.
/// A term that has a polynomial is never stuck.
std::optional<Univariate> AssertionEvaluator::polynomialOf(TermId term, std::size_t binder) {
  const Node& node = terms_[term];
  const Kind kind = node.kind();
  if (kind == Kind::Var && binderOf(node.var()) == &bound_[binder]) return Univariate::identity();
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

/// As `polynomialOf`, but `term` may also have other variables without a value, and cells. A term
/// that has an estimate is never stuck.
std::optional<AssertionEvaluator::Estimate> AssertionEvaluator::estimateOf(TermId term,
                                                                           std::size_t binder,
                                                                           Findings& findings) {
  const Node& node = terms_[term];
  const Kind kind = node.kind();
  const Binder* bound = kind == Kind::Var ? binderOf(node.var()) : nullptr;
  if (bound == &bound_[binder]) return Estimate{Univariate::identity()};
  if (bound != nullptr && bound->value.isNone()) return Estimate{Univariate(0), bound->within};
  if (kind == Kind::Cell) return estimateOfCell(node, binder, findings);
  if (kind == Kind::Cond) return estimateOfConditional(node, binder, findings);
  if (kind == Kind::Add || kind == Kind::Sub || kind == Kind::Mul ||
      (kind == Kind::Neg && !settings_.naturals))
    return estimateOfOperation(node, binder, findings);
  const Quantity constant = number(term);
  return constant.isKnown() ? std::optional(Estimate{Univariate(constant.value)}) : std::nullopt;
}

std::optional<AssertionEvaluator::Estimate> AssertionEvaluator::estimateOfOperation(
    const Node& node, std::size_t binder, Findings& findings) {
  const Kind kind = node.kind();
  auto left = estimateOf(node.first(), binder, findings);
  if (!left) return {};
  if (kind == Kind::Neg) return Estimate{-left->polynomial, left->rest * -1};
  auto right = estimateOf(node.second(), binder, findings);
  if (!right) return {};
  if (kind == Kind::Add)
    return Estimate{left->polynomial + right->polynomial, left->rest + right->rest};
  if (kind == Kind::Sub) {
    const Estimate difference{left->polynomial + -right->polynomial, left->rest + right->rest * -1};
    if (!settings_.naturals) return difference;
    if (difference.polynomial.degree() > 0) return {};
    const Interval all = difference.rest + Interval::only(difference.polynomial.at(0));
    const Interval cut{std::max(all.low.value_or(0), Integer(0)),
                       all.high ? std::optional(std::max(*all.high, Integer(0))) : std::nullopt};
    return cut.isOnly(*cut.low) ? Estimate{Univariate(*cut.low)} : Estimate{Univariate(0), cut};
  }
  const Estimate& exact = left->rest.isOnly(0) ? *left : *right;
  const Estimate& other = left->rest.isOnly(0) ? *right : *left;
  const bool scales = exact.polynomial.degree() == 0 || other.rest.isOnly(0);
  if (!exact.rest.isOnly(0) || !scales) return {};
  const Univariate product = exact.polynomial * other.polynomial;
  if (product.degree() > highestDegree || product.bits() > budget_->numberBits) return {};
  return Estimate{product, other.rest * exact.polynomial.at(0)};
}

/// A branch that is taken for only a few values, as in `(if k = i then e else a[k])`, makes
/// exceptions of them.
std::optional<AssertionEvaluator::Estimate> AssertionEvaluator::estimateOfConditional(
    const Node& node, std::size_t binder, Findings& findings) {
  const Quantity anywhere = conditional(node);
  if (anywhere.isKnown()) return Estimate{Univariate(anywhere.value)};
  if (anywhere.status != Quantity::Status::Open) return {};
  const Ranges guard = rangesOf(node.first(), binder, findings.roots);
  const bool isMostlyFalse = guard.whenTrue.isFinite();
  const Interval& rare = isMostlyFalse ? guard.whenTrue : guard.whenFalse;
  if (!rare.isFinite()) return {};
  findings.exceptions = findings.exceptions | rare;
  return estimateOf(isMostlyFalse ? node.third() : node.second(), binder, findings);
}

/// All but a few cells of an array are the same. The values of the variable that may lead to those
/// few become exceptions.
std::optional<AssertionEvaluator::Estimate> AssertionEvaluator::estimateOfCell(const Node& access,
                                                                               std::size_t binder,
                                                                               Findings& findings) {
  if (const Quantity known = cell(access); known.isKnown())
    return Estimate{Univariate(known.value)};
  const auto index = access.length() ? std::nullopt : polynomialOf(access.first(), binder);
  if (!index) return {};
  const Array* array = arrayOf(access.var());
  if (array == nullptr) return Estimate{Univariate(0)};
  if (!array->cells().empty()) {
    const Univariate first(array->cells().begin()->first);
    const Univariate last(array->cells().rbegin()->first);
    findings.exceptions = findings.exceptions | ((*index + -first).whereNotNegative() &
                                                 (last + -*index).whereNotNegative());
    for (const Univariate& end : {first, last}) {
      for (Integer& root : (*index + -end).someRoots()) findings.roots.push_back(std::move(root));
    }
  }
  return Estimate{Univariate(array->otherwise())};
}

}  // namespace impcheck
