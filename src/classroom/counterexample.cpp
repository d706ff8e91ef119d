#include "classroom/counterexample.hpp"

#include <algorithm>
#include <tuple>

#include "check/case_search.hpp"
#include "check/claim_trial.hpp"
#include "check/solver_oracle.hpp"
#include "check/testing.hpp"
#include "syntax/reading.hpp"

namespace impcheck {
namespace {

/// The claim about the instance that `bindings` name, if they name one that it speaks of.
std::optional<Claim> boundClaim(Claim claim, const NamedValues& bindings) {
  if (bindings.size() != claim.given.size()) return {};
  std::vector<TermId> bound;
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    const auto [name, sort] = claim.given[i];
    if (bindings[i].first != claim.terms.name(name)) return {};
    try {
      Diagnostics warnings;
      bound.push_back(readTerm(Source("", bindings[i].second), claim.terms, warnings,
                               {std::max(sort, Sort::Aexp)}));
    } catch (const InputError&) {
      return {};  // it was found for a claim in which this name has another sort
    }
    const Kind kind = claim.terms.kind(bound.back());
    if ((sort == Sort::Var && kind != Kind::Var) || (sort == Sort::Num && kind != Kind::Num)) {
      return {};
    }
  }
  if (!satisfies(claim.terms, claim.where, claim.given, bound)) return {};
  return claim.instance(bound);
}

Case caseWithState(const CaseSpace& space, const NamedValues& values) {
  Case tried{.state = space.blankState()};
  for (const Var variable : space.variables) {
    for (const auto& entry : values) {
      if (entry.first == space.terms.name(variable)) {
        tried.state[variable] = Integer::parse(entry.second).value();
      }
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
  Experiment experiment{spaceOf(*instance, options.size)};
  // The input names no arguments, so two functions stay undecided.
  experiment.space.given.clear();
  experiment.space.arguments = 0;
  experiment.makeTrial = [&](Terms& terms) {
    return std::make_unique<ClaimTrial>(*instance, experiment.space, terms,
                                        options.prove ? oracles.oracleFor(terms) : nullptr);
  };
  Bench bench(experiment, options.seed);
  Case tried = caseWithState(experiment.space, input.state);
  if (!Assumption(experiment.space, bench.terms()).metBy(tried)) return {};

  const Budget usual = budgetFor(experiment.space, options, deadline);
  Budget budget = scaled(usual, patientFactor);
  Finding finding = bench.findingOf(tried, budget);
  if (finding == Finding::Suspect || finding == Finding::Undecided) {
    budget = scaled(usual, aim == ReplayAim::Verify ? 10 * finalFactor : finalFactor);
    finding = bench.findingOf(tried, budget);
  }
  if (finding == Finding::Discarded) return {};
  if (aim == ReplayAim::Refute && finding != Finding::Fails) return {finding};
  if (aim == ReplayAim::Refute) tried = bench.shrunk(tried, finding, budget, shrinkEffort);
  std::optional<Witness> witness = bench.replay(tried, finding, budget);
  if (!witness) return {Finding::Undecided};
  witness->bindings = input.bindings;
  return {finding, std::move(witness)};
}

bool isSimpler(const Counterexample& a, const Counterexample& b) {
  const auto weight = [](const Counterexample& input) {
    std::size_t letters = 0;
    for (const auto& binding : input.bindings) letters += binding.second.size();
    Integer magnitude = 0;
    std::size_t negatives = 0;
    for (const auto& entry : input.state) {
      const Integer value = Integer::parse(entry.second).value();
      magnitude = magnitude + value.abs();
      negatives += value.isNegative() ? 1 : 0;
    }
    return std::tuple(letters, magnitude, negatives, input.bindings, input.state);
  };
  return weight(a) < weight(b);
}

}  // namespace impcheck
