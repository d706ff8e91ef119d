#include "semantics/assertions/assertion_evaluator.hpp"

#include <algorithm>
#include <utility>

#include "language/lowering/lowering.hpp"
#include "language/terms/variables.hpp"
#include "semantics/big_step/big_step.hpp"

namespace impcheck {

using Status = Quantity::Status;

void AssertionEvaluator::start(const State& state, const Budget& budget) {
  // An assertion about a loop has about a term for each iteration, and may have several sums.
  constexpr std::uint64_t stepsPerUnitOfFuel = 10;
  constexpr std::uint64_t leastFuel = 100;
  constexpr std::uint64_t mostFuel = std::uint64_t{1} << 40;
  state_ = &state;
  budget_ = &budget;
  operators_.limitBits(budget.numberBits);
  steps_ =
      static_cast<std::int64_t>(stepsPerUnitOfFuel * std::clamp(budget.fuel, leastFuel, mostFuel));
}

Possibilities AssertionEvaluator::truth(TermId assertion, const State& state,
                                        const Budget& budget) {
  start(state, budget);
  return truth(Lowered(terms_, assertion, settings_).term());
}

Quantity AssertionEvaluator::number(TermId term, const State& state, const Budget& budget) {
  start(state, budget);
  return number(Lowered(terms_, term, settings_).term());
}

std::optional<Integer> AssertionEvaluator::settlingValue(TermId quantifier, const State& state,
                                                         const Budget& budget) {
  start(state, budget);
  return search(terms_[Lowered(terms_, quantifier, settings_).term()]).settling;
}

/// Deducts `steps` from those left. Returns false, and deducts nothing, if there are too few.
bool AssertionEvaluator::spend(const Integer& steps) {
  constexpr std::int64_t clockInterval = 4096;
  if (steps > steps_) return false;
  const std::int64_t before = std::exchange(steps_, steps_ - steps.smallValue());
  if (before / clockInterval != steps_ / clockInterval && budget_->overdue()) steps_ = 0;
  return true;
}

const AssertionEvaluator::Binder* AssertionEvaluator::binderOf(Var variable) const {
  for (auto binder = bound_.rbegin(); binder != bound_.rend(); ++binder) {
    if (binder->variable == variable) return &*binder;
  }
  return nullptr;
}

/// Null for the array of zeros.
const Array* AssertionEvaluator::arrayOf(Var variable) const {
  const bool hasCells = slot(variable) < state_->width() && state_->valueOf(variable).isArray();
  return hasCells ? &state_->valueOf(variable).array() : nullptr;
}

Quantity AssertionEvaluator::read(Var variable) const {
  if (const Binder* binder = binderOf(variable))
    return {binder->value.isNone() ? Status::Open : Status::Known, binder->value};
  const Integer value =
      slot(variable) < state_->width() ? (*state_)[variable] : State::blank(settings_);
  return {value.isNone() ? Status::Stuck : Status::Known, value};
}

Quantity AssertionEvaluator::number(TermId term) {
  const Node& node = terms_[term];
  if (isArithmetic(node.kind())) {
    const Quantity left = number(node.first());
    return operation(node.kind(), left, number(node.second()));
  }
  switch (node.kind().asAexp()) {
    case Kind::Num: return {Status::Known, operators_.literal(terms_.valueOf(node))};
    case Kind::Var: return read(node.var());
    case Kind::Neg: return operation(Kind::Sub, {Status::Known, 0}, number(node.first()));
    case Kind::Abs: {
      Quantity operand = number(node.first());
      if (operand.isKnown()) operand.value = operand.value.abs();
      return operand;
    }
    case Kind::Cond: return conditional(node);
    case Kind::Cell: return cell(node);
    case Kind::Factorial: return factorial(number(node.first()));
    case Kind::Sum: return sum(node);
    case Kind::Fun:
    case Kind::App:
    case Kind::Let: return withFunctions(term);
  }
  unexpectedKind(node.kind());
}

Quantity AssertionEvaluator::conditional(const Node& node) {
  const Possibilities guard = truth(node.first());
  if (!guard.isTrue && !guard.isFalse) return {Status::Stuck};
  if (!guard.isStuck && guard.isTrue != guard.isFalse)
    return number(node.child(guard.isTrue ? 1 : 2));
  const Status worse = std::max(number(node.second()).status, number(node.third()).status);
  return {guard.isStuck || worse > Status::Open ? Status::Unknown : Status::Open};
}

Quantity AssertionEvaluator::cell(const Node& node) {
  const Quantity index = number(node.first());
  if (!index.isKnown())
    return {node.length() ? std::max(index.status, Status::Unknown) : index.status};
  if (!node.admits(index.value)) return {Status::Stuck};
  const Array* array = arrayOf(node.var());
  return {Status::Known, array == nullptr ? 0 : (*array)[index.value]};
}

Quantity AssertionEvaluator::withFunctions(TermId term) {
  State state(terms_.nameCount(), settings_);
  for (const Var variable : freeVariables(terms_, term)) {
    if (terms_.isArray(variable)) {
      if (slot(variable) < state_->width()) state.valueOf(variable) = state_->valueOf(variable);
      continue;
    }
    const Quantity quantity = read(variable);
    if (quantity.status == Status::Open) return {Status::Unknown};
    state[variable] = quantity.value;
  }
  if (!functions_) functions_ = std::make_unique<BigStep>(terms_, settings_);
  Budget budget = *budget_;
  budget.fuel = static_cast<std::uint64_t>(steps_);
  Outcomes outcomes;
  functions_->run(term, state, budget, outcomes);
  const Outcome& outcome = outcomes.front();
  spend(static_cast<std::int64_t>(outcome.iterations));
  if (!outcome.isKnown()) return {Status::Unknown};
  return {outcome.value.isNone() ? Status::Stuck : Status::Known, outcome.value};
}

Quantity AssertionEvaluator::operation(Kind kind, const Quantity& left,
                                       const Quantity& right) const {
  const Status worse = std::max(left.status, right.status);
  if (kind == Kind::Div || kind == Kind::Mod) {
    if (!right.isKnown()) return {std::max(worse, Status::Unknown)};
    if (right.value.isZero()) return {Status::Stuck};
  }
  if (worse != Status::Known) return {worse};
  const Integer value = operators_.arithmetic(kind, left.value, right.value);
  return {value.isNone() ? Status::Open : Status::Known, value};
}

Quantity AssertionEvaluator::factorial(const Quantity& argument) {
  if (!argument.isKnown()) return argument;
  if (argument.value > 1 && !spend(argument.value)) return {Status::Open};
  Quantity product{Status::Known, 1};
  for (Integer factor = 2; factor <= argument.value && product.isKnown(); factor = factor + 1) {
    product = operation(Kind::Mul, product, {Status::Known, factor});
  }
  return product;
}

Quantity AssertionEvaluator::sum(const Node& node) {
  if (!spend(1)) return {Status::Unknown};
  const Quantity low = number(node.first());
  const Quantity high = number(node.second());
  const Status bounds = std::max(low.status, high.status);
  if (bounds == Status::Stuck) return {bounds};
  if (bounds == Status::Known && high.value < low.value) return {Status::Known, 0};
  bound_.push_back({node.var()});
  Quantity total;
  if (bounds == Status::Known) {
    total = sumOfTerms(node.third(), low.value, high.value - low.value + 1);
  } else {
    // The sum may be empty, so even a term that is always stuck does not settle it.
    total.status = std::max(bounds, std::min(number(node.third()).status, Status::Unknown));
  }
  bound_.pop_back();
  return total;
}

/// The sum of `term` over the values of the innermost binder, which has none yet.
Quantity AssertionEvaluator::sumOfTerms(TermId term, Integer low, Integer count) {
  constexpr std::int64_t fewTerms = 12;
  if (count > fewTerms) {
    if (const auto polynomial = polynomialOf(term, bound_.size() - 1)) {
      const Integer total = polynomial->sumFrom(low, count);
      return total.bits() > budget_->numberBits ? Quantity{Status::Open}
                                                : Quantity{Status::Known, total};
    }
  }
  Quantity total{Status::Known, 0};
  if (count > steps_) {
    // Away from the few cells that an array has set, a term may still be a polynomial.
    std::vector<Integer> roots;
    Findings findings{roots};
    const std::optional<Estimate> estimate = estimateOf(term, bound_.size() - 1, findings);
    const Interval near = findings.exceptions & Interval{low, low + count - 1};
    if (estimate && estimate->rest.isOnly(0)) {
      total.value = estimate->polynomial.sumFrom(low, count);
      count = near.isEmpty() ? 0 : *near.high - *near.low + 1;
      low = *near.low;
      total.value = total.value - estimate->polynomial.sumFrom(low, count);
      if (total.value.bits() > budget_->numberBits) total = {Status::Open};
    }
  }
  if (!spend(count)) return {std::max(number(term).status, Status::Open)};
  for (Integer i; i < count && total.status != Status::Stuck; i = i + 1) {
    bound_.back().value = low + i;
    total = operation(Kind::Add, total, number(term));
  }
  return total;
}

Possibilities AssertionEvaluator::truth(TermId assertion) {
  const Node& node = terms_[assertion];
  if (isComparison(node.kind())) {
    const Quantity left = number(node.first());
    const Quantity right = number(node.second());
    const Status worse = std::max(left.status, right.status);
    if (worse == Status::Stuck) return {.isStuck = true};
    if (worse != Status::Known) return {true, true, worse == Status::Unknown};
    const bool holds = Operators::compare(node.kind(), left.value, right.value);
    return {holds, !holds};
  }
  switch (node.kind().asBexp()) {
    case Kind::True: return {.isTrue = true};
    case Kind::False: return {.isFalse = true};
    case Kind::Not: {
      const Possibilities inner = truth(node.first());
      return {inner.isFalse, inner.isTrue, inner.isStuck};
    }
    case Kind::Forall:
    case Kind::Exists: {
      const Search found = search(node);
      if (!found.settling && !found.exhaustive) return {true, true};
      const bool holds = found.settling.has_value() == (node.kind() == Kind::Exists);
      return {holds, !holds};
    }
    case Kind::And:
    case Kind::Or:
    case Kind::Implies: return connective(node);
  }
  unexpectedKind(node.kind());
}

Possibilities AssertionEvaluator::connective(const Node& node) {
  const Possibilities left = truth(node.first());
  const bool settles = node.kind() == Kind::Or ? left.isTrue : left.isFalse;
  const bool defers = node.kind() == Kind::Or ? left.isFalse : left.isTrue;
  Possibilities result{.isStuck = left.isStuck};
  if (!defers && !(settles && settings_.strictLogic)) {
    (node.kind() == Kind::And ? result.isFalse : result.isTrue) = settles;
    return result;
  }
  const Possibilities right = truth(node.second());
  result.isStuck = left.isStuck || right.isStuck;
  result.isTrue = defers && right.isTrue;
  result.isFalse = defers && right.isFalse;
  if (settles && (!settings_.strictLogic || right.isTrue || right.isFalse)) {
    (node.kind() == Kind::And ? result.isFalse : result.isTrue) = true;
  }
  return result;
}

}  // namespace impcheck
