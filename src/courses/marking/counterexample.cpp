#include "courses/marking/counterexample.hpp"

#include <algorithm>
#include <tuple>

#include "check/cases/claim_case_checker.hpp"
#include "check/claims/check_claim.hpp"
#include "check/prover/solver_oracle.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "testing/search/case_search.hpp"
#include "testing/search/run_test_plan.hpp"
#include "testing/space/well_formed.hpp"

namespace impcheck {
namespace {

/// The claim about the instance that `bindings` name, if they name one that it speaks of.
std::optional<Claim> boundClaim(Claim claim, const Bindings& bindings) {
  if (bindings.size() != claim.given.size()) return {};
  std::vector<TermId> bound;
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    const auto [name, sort] = claim.given[i];
    if (bindings[i].first != claim.terms.name(name)) return {};
    // It may have been found for a claim in which this name has another sort.
    const Phrase& term = bindings[i].second;
    if (!term.isTerm() ||
        term.sort() != (sort == Sort::Assn ? Sort::Bexp : std::max(sort, Sort::Aexp)))
      return {};
    const Terms before = claim.terms;
    bound.push_back(term.copyInto(claim.terms));
    for (const Var variable : allVariables(claim.terms, bound.back())) {
      const bool isNew = slot(variable) >= before.nameCount();
      if (!isNew && before.isArray(variable) != claim.terms.isArray(variable)) return {};
    }
    if (sort != Sort::Assn && hasAssertionForms(claim.terms, bound.back())) return {};
    const Kind kind = claim.terms.kind(bound.back());
    if ((sort == Sort::Var && kind != Kind::Var) || (sort == Sort::Num && kind != Kind::Num)) {
      return {};
    }
  }
  const std::vector<Surroundings> surroundings = surroundingsIn(claim);
  for (std::size_t i = 0; i < bound.size(); ++i) {
    if (!isWellFormed(claim.terms, bound[i], surroundings.at(i))) return {};
  }
  if (!satisfies(claim.terms, claim.where, claim.given, bound)) return {};
  return claim.instance(bound);
}

/// A name may be an array in the answer that an input was found for, and a number in this one.
Case caseWithState(const CaseSpace& space, const Counterexample& input) {
  Case tried{.state = space.blankState()};
  for (const Var variable : space.stateVariables()) {
    for (const auto& [name, value] : input.state) {
      if (name == space.terms.name(variable) && value.isArray() == space.terms.isArray(variable))
        tried.state.valueOf(variable) = value;
    }
  }
  if (!input.input.empty() || !input.choices.empty())
    tried.state.io() = Streams(input.input, input.choices);
  return tried;
}

/// What the prover finds from this one state, where a run shows only some values of `havoc`.
Replay replayWithEveryChoice(Claim claim, const CaseSpace& space, const State& state,
                             const CheckOptions& options) {
  if (!space.arrays.empty() || space.hasInput || space.partialStates) return {Finding::Undecided};
  Terms& terms = claim.terms;
  for (const Var variable : space.variables) {
    const TermId read = terms.variable(variable);
    const TermId fixed = terms.make(Kind::Eq, read, terms.number(state[variable]));
    claim.assume = claim.assume == noTerm ? fixed : terms.make(Kind::And, claim.assume, fixed);
  }
  Result result = checkClaim(claim, options);
  if (result.verdict == Verdict::Refuted) return {Finding::Fails, std::move(result.witness)};
  return {result.verdict == Verdict::Proved ? Finding::Holds : Finding::Undecided};
}

}  // namespace

Replay replayCounterexample(const Claim& claim, const Counterexample& input, ReplayAim aim,
                            const CheckOptions& options) {
  constexpr std::size_t shrinkEffort = 300;  // the input has been shrunk once already
  const std::optional<Claim> instance = boundClaim(claim, input.bindings);
  if (!instance) return {};
  const Deadline deadline(options.timeout, options.interrupt);
  SolverOracles oracles(instance->settings, deadline);
  TestPlan plan{spaceOf(*instance, options.size)};
  // The input names no arguments, so two functions stay undecided.
  plan.space.given.clear();
  plan.space.arguments = 0;
  plan.makeChecker = [&](Terms& terms) {
    return std::make_unique<ClaimCaseChecker>(*instance, plan.space, terms,
                                              options.prove ? oracles.oracleFor(terms) : nullptr);
  };
  TestWorker worker(plan, options.seed);
  Case tried = caseWithState(plan.space, input);
  if (!Assumption(plan.space, worker.terms()).metBy(tried)) return {};

  const Budget usual = budgetFor(plan.space, options, deadline);
  Budget budget = scaled(usual, patientFactor);
  Finding finding = worker.findingOf(tried, budget);
  if (finding == Finding::Suspect || finding == Finding::Undecided) {
    budget = scaled(usual, aim == ReplayAim::Verify ? 10 * finalFactor : finalFactor);
    finding = worker.findingOf(tried, budget);
  }
  if (finding == Finding::Discarded) return {};
  if (aim == ReplayAim::Refute && finding != Finding::Fails) return {finding};
  if (finding != Finding::Fails && plan.space.hasChoices)
    return replayWithEveryChoice(*instance, plan.space, tried.state, options);
  if (aim == ReplayAim::Refute) tried = worker.shrunk(tried, finding, budget, shrinkEffort);
  std::optional<Witness> witness = worker.replay(tried, finding, budget);
  if (!witness) return {Finding::Undecided};
  witness->bindings = input.bindings;
  return {finding, std::move(witness)};
}

bool isSimpler(const Counterexample& a, const Counterexample& b) {
  const auto weight = [](const Counterexample& input) {
    std::size_t letters = 0;
    for (const auto& binding : input.bindings) letters += binding.second.text().size();
    Integer magnitude = 0;
    std::size_t negatives = 0;
    for (const auto& [name, value] : input.state) {
      magnitude = magnitude + (value.isArray() ? static_cast<std::int64_t>(textOf(value).size())
                                               : value.number().abs());
      negatives += !value.isArray() && value.number().isNegative() ? 1 : 0;
    }
    for (const Integer& number : input.input) magnitude = magnitude + number.abs();
    return std::tuple(letters, magnitude, negatives, input.input.size(), textsOf(input.bindings),
                      textsOf(input.state), textsOf(input.input), textsOf(input.choices));
  };
  return weight(a) < weight(b);
}

}  // namespace impcheck
