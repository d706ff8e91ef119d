#include "check/cases/statement_runner.hpp"

#include <algorithm>

#include "check/cases/sample_search.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {

StatementRunner::StatementRunner(const Claim& claim, Terms& terms, Oracle* oracle)
    : terms_(terms),
      settings_(claim.settings),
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
  const bool isOpen = found.finding == Finding::Suspect || found.finding == Finding::Undecided;
  if (isOpen && runs.statement.right != noTerm) compareFurther(runs, initial, budget, observation);
}

/// Two sides may be told apart by what they have printed so far, and may be seen to agree once a
/// `havoc` has tried more values.
void StatementRunner::compareFurther(StatementRuns& runs, const State& initial,
                                     const Budget& budget, Observation observation) {
  const Statement& statement = runs.statement;
  const bool refines = statement.form == Statement::Form::Refines;
  const auto hasPrinted = [](const Outcomes& side) {
    return std::ranges::any_of(side, [](const Outcome& run) { return !run.state.io().isUnused(); });
  };
  if (!observation.moduloTermination && std::ranges::any_of(runs.outcomes, hasPrinted)) {
    const auto shapeOf = [&](TermId side) {
      return RunShape{!isNondeterministic(terms_, side), contains(terms_, side, Kind::Assume)};
    };
    if (const auto failure = compareOutputsSoFar(
            runs.outcomes, {shapeOf(statement.left), shapeOf(statement.right)}, refines)) {
      runs.comparison = *failure;
      return;
    }
  }
  const SampleSearch search(terms_, settings_, initial, budget, observation);
  const SampledSide left{statement.left, runs.outcomes[0], allRuns_[0].get()};
  const SampledSide right{statement.right, runs.outcomes[1], allRuns_[1].get()};
  if (!runs.comparison.restsOnSample) {
    // The sides try different values, so one may just have missed the run that the other is on.
    if (runs.comparison.finding == Finding::Suspect && !refines &&
        (left.outcomes.has(Ending::OutOfFuel) ? search.alsoRunsOn(left.term, right)
                                              : search.alsoRunsOn(right.term, left)))
      runs.comparison = {Finding::Undecided};
    return;
  }
  Comparison& found = runs.comparison = search.lookFor(left, right, !refines);
  if (found.finding == Finding::Holds && left.outcomes.has(Ending::OutOfFuel))
    found.finding = Finding::Undecided;
  if (refines || found.finding == Finding::Suspect) return;
  const Comparison reverse = search.lookFor(right, left, true);
  if (reverse.finding < found.finding)
    found = {reverse.finding, nullptr, reverse.left, reverse.restsOnSample};
}

}  // namespace impcheck
