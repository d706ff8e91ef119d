#include "check/cases/premises.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"
#include "semantics/relations/passed_states.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

// A premise is tried on a few states for a case to count, and on all before the prover is asked.
constexpr std::size_t statesToCount = 12;
constexpr std::size_t statesBeforeProof = 200;

std::vector<State> sampleStates(const CaseSpace& space) {
  CaseSpace states = space;
  states.given.clear();
  states.arguments = 0;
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

/// A premise that is only suspect is most likely false, and would be hard to prove anyway.
bool rulesOut(Finding finding) { return finding <= Finding::Suspect; }

}  // namespace

Premises::Premises(const Claim& claim, const CaseSpace& space, Terms& terms, Oracle* oracle)
    : claim_(claim),
      terms_(terms),
      oracle_(oracle),
      runner_(claim, terms, nullptr),
      steering_(space, terms),
      sample_(sampleStates(space)) {}

Finding Premises::from(const State& state, const Budget& budget) {
  const Statement unapplied = premise_.statement;
  Statement& statement = premise_.statement;
  runner_.run(premise_, state, budget, {});
  // Two functions are told apart by arguments, for which the state's numbers serve.
  for (std::size_t i = 0;
       statement.right != noTerm && premise_.comparison.finding == Finding::Undecided &&
       areFunctions(premise_.outcomes[0], premise_.outcomes[1]) &&
       i < argumentsToCompare(terms_, unapplied);
       ++i) {
    const Value value = state.width() == 0 ? Value(2) : state.slots()[i % state.width()];
    const bool isNumber = !value.isArray() && !value.number().isNone();
    const TermId argument = terms_.number(isNumber ? value.number() : Integer(2));
    statement.left = terms_.make(Kind::App, statement.left, argument);
    statement.right = terms_.make(Kind::App, statement.right, argument);
    runner_.run(premise_, state, budget, {});
  }
  statement = unapplied;
  return premise_.comparison.finding;
}

bool Premises::plausible(const Case& tried) { return passSample(tried, statesToCount); }

bool Premises::passSample(const Case& tried, std::size_t states) {
  const Budget quick{.fuel = 50, .configurations = 1000};
  Random random(1, 0);
  State steered;
  for (const Statement& premise : claim_.suppose) {
    premise_.statement = premise.instance(terms_, claim_.given, tried.bindings);
    for (std::size_t i = 0; i <= std::min(states, sample_.size()); ++i) {
      const State& state = i == 0 ? tried.state : sample_[i - 1];
      Finding finding = from(state, quick);
      if (finding == Finding::Discarded && i % 4 == 1) {
        steered = state;
        if (steering_.steer(premise_.statement.pre, steered, random))
          finding = from(steered, quick);
      }
      if (rulesOut(finding)) return false;
    }
  }
  return true;
}

/// Tries the premises in the states that the conclusion's runs go through. If the claim is a sound
/// rule, that is where one of them fails. Gives `Undecided` if a triple may fail there unseen.
Finding Premises::alongRuns(const Case& tried, const Statement& conclusion, Budget budget) {
  // Each state costs a run, so both are bounded.
  budget.fuel = std::min<std::uint64_t>(budget.fuel, 1000);
  budget.configurations = std::min<std::size_t>(budget.configurations, 2000);
  VarSet own;
  for (const TermId part : conclusion.allTerms()) own.add(freeVariables(terms_, part));
  Random random(1, 0);
  Finding worst = Finding::Holds;
  for (const TermId side : conclusion.sides()) {
    if (terms_.sortOf(side) != Sort::Com) continue;
    const PassedStates passed = statesPassed(terms_, claim_.settings, side, tried.state, budget);
    for (const Statement& premise : claim_.suppose) {
      premise_.statement = premise.instance(terms_, claim_.given, tried.bindings);
      for (State state : passed.states) {
        Finding finding = from(state, budget);
        // A variable that only the premise has, such as the old value of a variant, is free to fit.
        if (finding == Finding::Discarded &&
            steering_.steer(premise_.statement.pre, state, random, own.list()))
          finding = from(state, budget);
        if (rulesOut(finding)) return Finding::Fails;
        if (premise.isTriple()) worst = worseOf(worst, finding);
      }
    }
  }
  return worst;
}

Finding Premises::proved(const Case& tried) {
  Finding worst = Finding::Holds;
  for (const Statement& premise : claim_.suppose) {
    const Statement instance = premise.instance(terms_, claim_.given, tried.bindings);
    if (instance.right != noTerm && sameTerm(terms_, instance.left, instance.right)) continue;
    worst = worseOf(worst, oracle_ != nullptr ? oracle_->decide(instance) : Finding::Undecided);
    if (worst == Finding::Fails) break;
  }
  return worst;
}

Finding Premises::weigh(const Case& tried, const Statement& conclusion, Finding finding,
                        const Budget& budget) {
  const Finding nearby = alongRuns(tried, conclusion, budget);
  if (nearby == Finding::Fails || !passSample(tried, statesBeforeProof)) return Finding::Discarded;
  const Finding proof = proved(tried);
  if (proof == Finding::Holds) return finding;
  if (proof == Finding::Fails) return Finding::Discarded;
  return nearby == Finding::Undecided ? Finding::Undecided : Finding::Suspect;
}

}  // namespace impcheck
