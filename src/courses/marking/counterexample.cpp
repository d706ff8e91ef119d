#include "courses/marking/counterexample.hpp"

#include <algorithm>
#include <tuple>

#include "check/cases/claim_case_checker.hpp"
#include "check/prover/solver_oracle.hpp"
#include "language/terms/annotations.hpp"
#include "testing/search/case_search.hpp"
#include "testing/search/run_test_plan.hpp"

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
    bound.push_back(term.copyInto(claim.terms));
    if (sort != Sort::Assn && hasAssertionForms(claim.terms, bound.back())) return {};
    const Kind kind = claim.terms.kind(bound.back());
    if ((sort == Sort::Var && kind != Kind::Var) || (sort == Sort::Num && kind != Kind::Num)) {
      return {};
    }
  }
  if (!satisfies(claim.terms, claim.where, claim.given, bound)) return {};
  return claim.instance(bound);
}

Case caseWithState(const CaseSpace& space, const NamedState& values) {
  Case tried{.state = space.blankState()};
  for (const Var variable : space.variables) {
    for (const auto& entry : values) {
      if (entry.first == space.terms.name(variable)) tried.state.valueOf(variable) = entry.second;
    }
  }
  return tried;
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
  Case tried = caseWithState(plan.space, input.state);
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
    return std::tuple(letters, magnitude, negatives, textsOf(input.bindings), textsOf(input.state));
  };
  return weight(a) < weight(b);
}

}  // namespace impcheck
