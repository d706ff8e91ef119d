#include "testing/generate/assumption.hpp"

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
  if (joins) return forceOperand(random.below(2));
  if (isComparison(node.kind())) return forceComparison(condition, wanted, state, random);
  if (isQuantifier(node.kind())) {
    // Picks one value, and makes it a witness or stops it being a counterexample.
    const TermId value = terms_.number(random.between(space_.settings.naturals ? 0 : -3, 9));
    force(substitute(terms_, node.first(), node.var(), value), wanted, state, random);
  }
}

/// Moves one variable as if the two sides were linear in it.
void Assumption::forceComparison(TermId comparison, bool wanted, State& state, Random& random) {
  const Node node = terms_[comparison];
  std::vector<Var> variables = freeVariables(terms_, comparison).list();
  for (const Var variable : fixed_) std::erase(variables, variable);
  if (variables.empty()) return;
  for (const Var variable : variables) {
    if (state[variable].isNone()) state[variable] = 0;
  }
  const auto gap = [&] {
    const Integer left = evaluator_.number(node.first(), state, roomyBudget).value;
    const Integer right = evaluator_.number(node.second(), state, roomyBudget).value;
    return left.isNone() || right.isNone() ? Integer::none() : left - right;
  };
  Integer& moved = state[random.oneOf(variables)];
  const Integer before = gap();
  moved = moved + 1;
  const Integer after = gap();
  if (before.isNone() || after.isNone() || before == after) return;
  Integer target = random.between(0, 1) * random.between(1, 9);
  if (Operators::compare(node.kind(), target, 0) != wanted) target = -target;
  for (const int simplest : {0, 1, -1}) {
    if (Operators::compare(node.kind(), target, 0) != wanted) target = simplest;
  }
  moved = moved + (target - after).quotient(after - before);
  if (space_.settings.naturals) moved = moved.abs();
}

}  // namespace impcheck
