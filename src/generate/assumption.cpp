#include "generate/assumption.hpp"

namespace impcheck {

Integer Assumption::value(TermId expression, const State& state) {
  constexpr Budget roomy{.numberBits = std::size_t{1} << 20};
  evaluator_.run(expression, state, roomy, outcomes_);
  return outcomes_.front().value;
}

bool Assumption::metBy(const Case& candidate) {
  if (space_.assume == noTerm) return true;
  const ScratchTerms scratch(terms_);
  const TermId condition = instantiate(terms_, space_.assume, space_.given, candidate.bindings);
  return value(condition, candidate.state) == 1;
}

bool Assumption::steer(Case& candidate, Random& random) {
  constexpr int rounds = 3;  // mending one conjunct may break another
  if (space_.assume == noTerm) return true;
  const ScratchTerms scratch(terms_);
  const TermId condition = instantiate(terms_, space_.assume, space_.given, candidate.bindings);
  for (int round = 0; round < rounds; ++round) {
    if (value(condition, candidate.state) == 1) return true;
    force(condition, true, candidate.state, random);
  }
  return value(condition, candidate.state) == 1;
}

void Assumption::force(TermId condition, bool wanted, State& state, Random& random) {
  const Node node = terms_[condition];
  if (node.kind() == Kind::Not) return force(node.first(), !wanted, state, random);
  if (isConnective(node.kind()) && (node.kind() == Kind::And) == wanted) {
    force(node.first(), wanted, state, random);
    return force(node.second(), wanted, state, random);
  }
  if (value(condition, state) == (wanted ? 1 : 0)) return;
  if (isConnective(node.kind())) return force(node.child(random.below(2)), wanted, state, random);
  if (isComparison(node.kind())) forceComparison(condition, wanted, state, random);
}

/// Moves one variable as if the two sides were linear in it.
void Assumption::forceComparison(TermId comparison, bool wanted, State& state, Random& random) {
  const Node node = terms_[comparison];
  const VarSet variables = freeVariables(terms_, comparison);
  if (variables.empty()) return;
  for (const Var variable : variables) {
    if (state[variable].isNone()) state[variable] = 0;
  }
  const auto gap = [&] {
    const Integer left = value(node.first(), state);
    const Integer right = value(node.second(), state);
    return left.isNone() || right.isNone() ? Integer::none() : left - right;
  };
  Integer& moved = state[random.oneOf(variables.list())];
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
