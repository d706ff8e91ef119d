#include "check/claim_trial.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "explain/listings.hpp"
#include "generate/case_source.hpp"
#include "syntax/printer.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {
namespace {

// A premise is tried on a few states for a case to count, and on all before the prover is asked.
constexpr std::size_t statesToCount = 12;
constexpr std::size_t statesBeforeProof = 200;

std::vector<State> sampleStates(const CaseSpace& space) {
  CaseSpace states = space;
  states.given.clear();
  states.where.clear();
  states.assume = noTerm;
  CaseSource source(states, states.terms, 1);
  std::vector<State> sample;
  Case drawn;
  // Small and random states take turns, so that the first few are already varied.
  for (std::uint64_t i = 0; i < statesBeforeProof; ++i) {
    if (source.draw(i % 4 == 0 ? i / 4 : statesBeforeProof + i, drawn))
      sample.push_back(drawn.state);
  }
  return sample;
}

std::string replayOptions(const Terms& terms, TermId term, const Outcome& outcome,
                          const Budget& budget) {
  if (isNondeterministic(terms, term)) return "--show steps";
  constexpr std::uint64_t readableIterations = 200;
  constexpr std::uint64_t fuelOfRun = 10'000'000;
  if (outcome.iterations > fuelOfRun) return fmt::format("--fuel {}", budget.fuel);
  return outcome.isFinal() && outcome.iterations > readableIterations ? "" : "--show steps";
}

}  // namespace

ClaimTrial::ClaimTrial(const Claim& claim, const CaseSpace& space, Terms& terms,
                       std::unique_ptr<Oracle> oracle)
    : claim_(claim),
      space_(space),
      terms_(terms),
      oracle_(std::move(oracle)),
      oneRun_(makeReference(terms, claim.settings, false)),
      observed_(claim.observe) {
  const std::vector<TermId> written = claim.allTerms();
  if ((claim.settings.with.nondeterministic() && !claim.given.empty()) ||
      std::any_of(written.begin(), written.end(),
                  [&](TermId term) { return isNondeterministic(terms, term); })) {
    allRuns_ = makeReference(terms, claim.settings, true);
  }
  if (!claim.suppose.empty()) premiseStates_ = sampleStates(space);
  conclusion_.statement =
      instanceOf(claim.statement, {std::vector(claim.given.size(), noTerm), {}});
}

Statement ClaimTrial::instanceOf(const Statement& statement, const Case& tried) {
  const auto bind = [&](TermId side) {
    return side == noTerm ? side : instantiate(terms_, side, claim_.given, tried.bindings);
  };
  return {statement.form, bind(statement.left), bind(statement.right)};
}

void ClaimTrial::run(Runs& runs, const State& initial, const Budget& budget,
                     Observation observation) {
  for (std::size_t i = 0; i < 2; ++i) {
    const TermId side = i == 0 ? runs.statement.left : runs.statement.right;
    if (side == noTerm) continue;
    const bool branches = allRuns_ && isNondeterministic(terms_, side);
    (branches ? allRuns_ : oneRun_)->run(side, initial, budget, runs.outcomes.at(i));
    runs.whyEndless.at(i).clear();
  }
  compare(runs, observation);
}

void ClaimTrial::compare(Runs& runs, Observation observation) {
  const auto& [left, right] = runs.outcomes;
  switch (runs.statement.form) {
    case Statement::Form::Equivalent:
      runs.comparison = compareEquivalent(left, right, observation);
      break;
    case Statement::Form::Refines:
      runs.comparison = compareRefines(left, right, observation);
      break;
    case Statement::Form::Terminates: runs.comparison = compareEnding(left, Ending::Final); break;
    case Statement::Form::Diverges: runs.comparison = compareEnding(left, Ending::Diverges); break;
    case Statement::Form::Deterministic:
      runs.comparison = compareDeterministic(left, observation);
      break;
    case Statement::Form::PartialTriple:
    case Statement::Form::TotalTriple: runs.comparison = {Finding::Undecided};
  }
}

/// Turns the run that is out of fuel into one that diverges, if the oracle can.
bool ClaimTrial::certifyDivergence(const State& initial, const Budget& budget) {
  const std::size_t index =
      conclusion_.outcomes[0].complete() || conclusion_.statement.form == Statement::Form::Refines
          ? 1
          : 0;
  const TermId side = conclusion_.statement.sides().at(index);
  if (terms_.sortOf(side) != Sort::Com || isNondeterministic(terms_, side)) return false;
  conclusion_.whyEndless.at(index) = oracle_->whyEndless(side, initial, budget);
  if (conclusion_.whyEndless.at(index).empty()) return false;
  conclusion_.outcomes.at(index).clear();
  conclusion_.outcomes.at(index).addHalted(Halt::RecurrentSet);
  return true;
}

bool ClaimTrial::premisesPassTests(const Case& tried, std::size_t states) {
  const Budget quick{.fuel = 50, .configurations = 1000};
  for (const Statement& premise : claim_.suppose) {
    premise_.statement = instanceOf(premise, tried);
    for (std::size_t i = 0; i <= std::min(states, premiseStates_.size()); ++i) {
      run(premise_, i == 0 ? tried.state : premiseStates_[i - 1], quick, {});
      // A premise that is only suspect is most likely false, and would be hard to prove anyway.
      if (premise_.comparison.finding <= Finding::Suspect) return false;
    }
  }
  return true;
}

Finding ClaimTrial::premisesProved(const Case& tried) {
  Finding worst = Finding::Holds;
  for (const Statement& premise : claim_.suppose) {
    const Statement instance = instanceOf(premise, tried);
    if (instance.right != noTerm && sameTerm(terms_, instance.left, instance.right)) continue;
    worst = worseOf(worst, oracle_ ? oracle_->decide(instance) : Finding::Undecided);
  }
  return worst;
}

Judgement ClaimTrial::judge(const Case& tried, const Budget& budget) {
  if (!premisesPassTests(tried, statesToCount)) return {Finding::Discarded};
  if (!claim_.given.empty()) {
    conclusion_.statement = instanceOf(claim_.statement, tried);
    for (std::size_t i = 0; i < observed_.size(); ++i) {
      const TermId read = terms_.variable(claim_.observe[i]);
      observed_[i] = terms_[instantiate(terms_, read, claim_.given, tried.bindings)].var();
    }
  }
  const Observation observation{observed_, claim_.moduloTermination};
  run(conclusion_, tried.state, budget, observation);
  if (conclusion_.comparison.finding == Finding::Suspect && oracle_ &&
      certifyDivergence(tried.state, budget)) {
    compare(conclusion_, observation);
  }
  Judgement judgement{conclusion_.comparison.finding,
                      conclusion_.outcomes[0].looped() || conclusion_.outcomes[1].looped()};
  if (judgement.finding <= Finding::Suspect && !claim_.suppose.empty()) {
    if (!premisesPassTests(tried, statesBeforeProof)) return {Finding::Discarded};
    const Finding premises = premisesProved(tried);
    if (premises == Finding::Fails) return {Finding::Discarded};
    if (premises == Finding::Undecided) judgement.finding = Finding::Suspect;
  }
  return judgement;
}

Side ClaimTrial::sideOf(std::size_t index, const Outcome* focus, std::string label,
                        const Case& tried, const Budget& budget, const Narrator& narrator) {
  const TermId term = conclusion_.statement.sides().at(index);
  const Outcomes& outcomes = conclusion_.outcomes.at(index);
  Side side = narrator.side(std::move(label), term, outcomes, focus);
  if (!conclusion_.whyEndless.at(index).empty())
    side.outcome.reason = conclusion_.whyEndless.at(index);
  if (isNondeterministic(terms_, term)) {
    // The same search again finds the outcomes in the same order.
    const ScratchTerms scratch(terms_);
    ConfigurationGraph graph(terms_, claim_.settings);
    Outcomes again;
    graph.explore(term, tried.state, budget, again);
    const auto place = static_cast<std::size_t>(focus == nullptr ? 0 : focus - outcomes.begin());
    if (outcomes.begin()[place].isKnown())
      side.outcome.schedule = scheduleOf(terms_, graph.runTo(place));
  }
  return side;
}

void ClaimTrial::explain(const Case& tried, const Budget& budget, const Narrator& narrator,
                         Witness& witness) {
  const Statement& statement = conclusion_.statement;
  const Comparison& comparison = conclusion_.comparison;
  if (statement.right != noTerm) {
    showComparison(narrator, sideOf(0, comparison.left, "left", tried, budget, narrator),
                   sideOf(1, comparison.right, "right", tried, budget, narrator), comparison,
                   witness, observed_);
  } else if (statement.form == Statement::Form::Deterministic) {
    Side one = sideOf(0, comparison.left, "one run", tried, budget, narrator);
    const Side other = sideOf(0, comparison.right, "another", tried, budget, narrator);
    witness.difference = narrator.difference(one, other, observed_);
    witness.otherRun = other.outcome;
    witness.sides = {std::move(one)};
  } else {
    witness.sides = {sideOf(0, comparison.left, "program", tried, budget, narrator)};
  }
  for (const Statement& premise : claim_.suppose) {
    witness.details.emplace_back("premise", print(terms_, instanceOf(premise, tried)));
  }
  if (!claim_.suppose.empty() && premisesProved(tried) != Finding::Holds) {
    witness.details.emplace_back("but", "the premises passed their tests, and are not proved");
  }
  const std::vector<TermId> sides = statement.sides();
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Outcome& outcome = conclusion_.outcomes.at(i).front();
    witness.replay.push_back(
        narrator.replay(sides[i], tried.state, replayOptions(terms_, sides[i], outcome, budget)));
  }
}

}  // namespace impcheck
