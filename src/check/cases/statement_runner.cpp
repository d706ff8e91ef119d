#include "check/cases/statement_runner.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {

StatementRunner::StatementRunner(const Claim& claim, Terms& terms, Oracle* oracle)
    : terms_(terms),
      assertions_(terms, claim.settings, oracle),
      contrastsCalls_(claim.contrastCalls) {
  const std::vector<TermId> written = claim.allTerms();
  const bool mayBranch = (claim.settings.with.nondeterministic() && !claim.given.empty()) ||
                         std::any_of(written.begin(), written.end(),
                                     [&](TermId term) { return isNondeterministic(terms, term); });
  for (std::size_t side = 0; side < 2; ++side) {
    oneRun_.at(side) = makeReference(terms, claim.settingsOfSide(side), false);
    if (mayBranch) allRuns_.at(side) = makeReference(terms, claim.settingsOfSide(side), true);
  }
}

void StatementRunner::run(StatementRuns& runs, const State& initial, const Budget& budget,
                          Observation observation) {
  const Statement& statement = runs.statement;
  if (statement.isTriple() && assertions_.evaluate(statement.pre, initial, budget) == false) {
    runs.comparison = {Finding::Discarded};
    return;
  }
  for (std::size_t i = 0; i < 2; ++i) {
    const TermId side = i == 0 ? statement.left : statement.right;
    if (side == noTerm) continue;
    const bool branches = allRuns_[0] && isNondeterministic(terms_, side);
    (branches ? allRuns_ : oneRun_).at(i)->run(side, initial, budget, runs.outcomes.at(i));
  }
  compare(runs, initial, budget, observation);
}

void StatementRunner::compare(StatementRuns& runs, const State& initial, const Budget& budget,
                              Observation observation) {
  const auto& [left, right] = runs.outcomes;
  Comparison& found = runs.comparison;
  // The same function does different things under the two conventions.
  if (contrastsCalls_ && areFunctions(left, right)) {
    found = {Finding::Undecided};
    return;
  }
  switch (runs.statement.form) {
    case Statement::Form::Equivalent: found = compareEquivalent(left, right, observation); break;
    case Statement::Form::Refines: found = compareRefines(left, right, observation); break;
    case Statement::Form::Terminates: found = compareEnding(left, Ending::Final); break;
    case Statement::Form::Diverges: found = compareEnding(left, Ending::Diverges); break;
    case Statement::Form::Deterministic: found = compareDeterministic(left, observation); break;
    case Statement::Form::PartialTriple:
    case Statement::Form::TotalTriple:
      found = assertions_.comparePostcondition(runs.statement, left, budget);
      found.finding = assertions_.provided(runs.statement.pre, found.finding, initial, budget);
  }
}

}  // namespace impcheck
