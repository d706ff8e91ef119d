// One rule at a time, on premises that someone else has derived.

#include "semantics/big_step/derivation_search.hpp"

namespace impcheck {

std::vector<DerivationId> DerivationSearch::applyRule(const BigStepRule& rule, const OneGoal& goal,
                                                      const Budget& budget, Outcomes& outcomes) {
  reset(budget, outcomes);
  oneGoal_ = &goal;
  oneRule_ = &rule;
  root_ = goal.term;
  declarations_.assign(goal.declarations.begin(), goal.declarations.end());
  State guide;
  guide.io() = Streams({}, goal.choices);
  if (!goal.given || terms_.kind(goal.term) == Kind::Havoc)
    havoc_ = {terms_, goal.term, guide, settings_, budget};
  std::vector<DerivationId> found = solve(goal.term, states_.intern(goal.state), 0);
  if (dropped_) outcomes.addHalted(Halt::Dropped);
  oneGoal_ = nullptr;
  return found;
}

bool DerivationSearch::takeGiven(Goal& goal) {
  const std::optional<std::vector<Result>> results =
      oneGoal_->given ? oneGoal_->given(goal.term(), state(goal.state_)) : std::nullopt;
  if (!results) return false;
  for (const Result& result : *results) {
    Derivation derivation = goal.step({});
    derivation.to = states_.intern(result.state);
    derivation.value = result.value;
    derivation.function = result.function;
    derivation.completion = result.completion;
    derivation.exception = result.exception;
    goal.conclude(derivation);
  }
  return true;
}

}  // namespace impcheck
