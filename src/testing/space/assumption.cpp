#include "testing/space/assumption.hpp"

#include <algorithm>

#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

constexpr Budget roomyBudget{.numberBits = std::size_t{1} << 20};

}  // namespace

bool Assumption::mayHold(TermId condition, const State& state) {
  const std::optional<bool> satisfied = evaluator_.satisfied(condition, state, roomyBudget);
  return satisfied ? *satisfied : hasAssertionForms(terms_, condition);
}

bool Assumption::metBy(const Case& candidate) {
  if (space_.assume == noTerm) return true;
  const ScratchTerms scratch(terms_);
  const TermId condition = instantiate(terms_, space_.assume, space_.given, candidate.bindings);
  return mayHold(condition, candidate.state);
}

bool Assumption::steer(Case& candidate, Random& random, std::optional<Var> fixed) {
  if (space_.assume == noTerm) return true;
  const ScratchTerms scratch(terms_);
  const TermId condition = instantiate(terms_, space_.assume, space_.given, candidate.bindings);
  return steer(condition, candidate.state, random,
               fixed ? std::span<const Var>(&*fixed, 1) : std::span<const Var>());
}

bool Assumption::steer(TermId assertion, State& state, Random& random, std::span<const Var> fixed) {
  // Mending one conjunct may break another, and the more there are, the longer that goes on.
  const std::size_t rounds = std::clamp<std::size_t>(conjunctsOf(terms_, assertion).size(), 3, 12);
  const ScratchTerms scratch(terms_);
  fixed_ = fixed;
  constexpr int mostMends = 24;
  mendsLeft_ = mostMends;
  for (std::size_t round = 0; round < rounds; ++round) {
    if (evaluator_.satisfied(assertion, state, roomyBudget) == true) return true;
    force(assertion, true, state, random);
  }
  return mayHold(assertion, state);
}

void Assumption::force(TermId condition, bool wanted, State& state, Random& random) {
  const Node node = terms_[condition];
  if (node.kind() == Kind::Not) return force(node.first(), !wanted, state, random);
  const bool joins = isConnective(node.kind()) || node.kind() == Kind::Implies;
  const auto forceOperand = [&](std::size_t index) {
    const bool negated = node.kind() == Kind::Implies && index == 0;
    force(node.child(index), wanted != negated, state, random);
  };
  if (joins && (node.kind() == Kind::And) == wanted) {
    forceOperand(0);
    return forceOperand(1);
  }
  if (evaluator_.truth(condition, state, roomyBudget) == Possibilities{wanted, !wanted}) return;
  const auto hasCells = [&](TermId part) {
    return !space_.arrays.empty() && contains(terms_, part, Kind::Cell);
  };
  // To empty the range of `k < n => a[k] > 0` would meet it too, but would test nothing.
  if (joins && hasCells(node.first()) != hasCells(node.second()) && random.chance(85))
    return forceOperand(hasCells(node.first()) ? 0 : 1);
  if (joins) return forceOperand(random.below(2));
  if (isQuantifier(node.kind()) && hasCells(condition))
    return forceOnCells(condition, wanted, state, random);
  if (isComparison(node.kind())) return forceComparison(condition, wanted, state, random);
  if (isQuantifier(node.kind())) {
    // Picks one value, and makes it a witness or stops it being a counterexample.
    const TermId value = terms_.number(random.between(space_.settings.naturals ? 0 : -3, 9));
    force(substitute(terms_, node.first(), node.var(), value), wanted, state, random);
  }
}

/// Mends one cell after another, for as long as a value of the bound variable speaks against.
void Assumption::forceOnCells(TermId quantified, bool wanted, State& state, Random& random) {
  const Node node = terms_[quantified];
  const auto forceAt = [&](const Integer& value) {
    force(substitute(terms_, node.first(), node.var(), terms_.number(value)), wanted, state,
          random);
  };
  if ((node.kind() == Kind::Exists) == wanted) return forceAt(random.between(0, 4));
  while (mendsLeft_-- > 0) {
    const std::optional<Integer> against = evaluator_.settlingValue(quantified, state, roomyBudget);
    if (!against) return;
    forceAt(*against);
  }
}

/// Sets the variables of a comparison that are unset. If it has cells, it mostly gives just those,
/// since moving a subscript is rarely linear.
std::vector<Assumption::Location> Assumption::movableIn(TermId comparison, State& state,
                                                        Random& random) {
  const auto isFixed = [&](Var variable) { return std::ranges::count(fixed_, variable) > 0; };
  std::vector<Location> variables;
  for (const Var variable : freeVariables(terms_, comparison)) {
    if (isFixed(variable) || terms_.isArray(variable)) continue;
    if (state[variable].isNone()) state[variable] = 0;
    variables.push_back({variable});
  }
  if (space_.arrays.empty()) return variables;
  std::vector<Location> cells;
  forEachNode(terms_, comparison, [&](TermId, const Node& node) {
    if (node.kind() != Kind::Cell || isFixed(node.var())) return;
    Integer index = evaluator_.number(node.first(), state, roomyBudget).value;
    if (!index.isNone()) cells.push_back({node.var(), std::move(index)});
  });
  return !cells.empty() && (variables.empty() || random.chance(75)) ? cells : variables;
}

/// Moves one variable or cell as if the two sides were linear in it.
void Assumption::forceComparison(TermId comparison, bool wanted, State& state, Random& random) {
  const Node node = terms_[comparison];
  const std::vector<Location> movable = movableIn(comparison, state, random);
  if (movable.empty()) return;
  const auto gap = [&] {
    const Integer left = evaluator_.number(node.first(), state, roomyBudget).value;
    const Integer right = evaluator_.number(node.second(), state, roomyBudget).value;
    return left.isNone() || right.isNone() ? Integer::none() : left - right;
  };
  const Location& moved = random.oneOf(movable);
  const auto moveBy = [&](const Integer& distance) {
    Value& value = state.valueOf(moved.variable);
    const bool isCell = !moved.index.isNone();
    Integer number = (isCell ? value.cell(moved.index) : value.number()) + distance;
    if (space_.settings.naturals) number = number.abs();
    if (isCell) return value.setCell(moved.index, number, State::blank(space_.settings));
    value.number() = number;
  };
  const Integer before = gap();
  moveBy(1);
  const Integer after = gap();
  if (before.isNone() || after.isNone() || before == after) return;
  Integer target = random.between(0, 1) * random.between(1, 9);
  if (Operators::compare(node.kind(), target, 0) != wanted) target = -target;
  for (const int simplest : {0, 1, -1}) {
    if (Operators::compare(node.kind(), target, 0) != wanted) target = simplest;
  }
  moveBy((target - after).quotient(after - before));
}

}  // namespace impcheck
