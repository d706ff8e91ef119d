#include "check/claims/claim_checker.hpp"

#include <algorithm>

#include "check/cases/claim_case_checker.hpp"
#include "check/prover/inlining.hpp"
#include "check/prover/proof_with_functions.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/weakest_precondition.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

/// Fewer than usual where they would be slow. A λ-term makes the same calls in every case, at
/// length, and its proof is quick. A very large claim would leave the prover no time.
std::uint64_t casesBeforeProof(const Claim& claim, const CheckOptions& options) {
  constexpr std::uint64_t casesOfCalls = 200;
  constexpr std::uint64_t mostNodesRun = 50'000'000;
  constexpr std::uint64_t fewestCases = 32;
  const std::vector<TermId> sides = claim.statement.sides();
  std::uint64_t nodes = 1;
  for (const TermId side : sides) nodes += sizeOf(claim.terms, side);
  const std::uint64_t cases =
      std::min(options.casesBeforeProof, std::max(fewestCases, mostNodesRun / nodes));
  const bool onlyCalls = claim.given.empty() && hasFunctionForms(claim) &&
                         std::all_of(sides.begin(), sides.end(),
                                     [&](TermId side) { return isLoopFree(claim.terms, side); });
  return onlyCalls ? std::min(cases, casesOfCalls) : cases;
}

std::optional<double> secondsToProve(const Claim& claim, const CheckOptions& options) {
  const bool sharedWithTesting =
      options.cases > casesBeforeProof(claim, options) && !options.finishTesting;
  return options.timeout && sharedWithTesting ? *options.timeout / 2 : options.timeout;
}

}  // namespace

ClaimChecker::ClaimChecker(const Claim& claim, const CheckOptions& options, Result& result)
    : claim_(claim),
      options_(options),
      result_(result),
      firstRound_(options),
      testDeadline_(options.finishTesting ? std::nullopt : options.timeout, options.interrupt),
      proverDeadline_(secondsToProve(claim, options), options.interrupt),
      oracles_(claim.settings, proverDeadline_),
      plain_{spaceOf(claim, options.size)} {
  firstRound_.saved = nullptr;  // `testFirst` tries those, once
  if (options.prove) firstRound_.cases = std::min(options.cases, casesBeforeProof(claim, options));
  plain_.makeChecker = [this](Terms& terms) {
    return std::make_unique<ClaimCaseChecker>(claim_, plain_.space, terms);
  };
  if (!options.prove) return;
  firstRound_.share = {};
  firstRound_.duration.reset();
  advised_ = plain_;
  advised_.makeChecker = [this](Terms& terms) {
    return std::make_unique<ClaimCaseChecker>(claim_, plain_.space, terms,
                                              oracles_.oracleFor(terms));
  };
}

void ClaimChecker::testFirst() {
  // A witness that rests on a proved premise or a certified divergence needs the oracle again.
  if (refuteBySavedCase(options_.prove ? advised_ : plain_, options_,
                        options_.prove ? proverDeadline_ : testDeadline_, result_)) {
    return;
  }
  test(plain_, firstRound_, testDeadline_, result_);
  if (options_.prove && result_.suspect) testWithOracle();
}

void ClaimChecker::testRest() {
  if (isSettled() || vacuous_ || firstRound_.cases == options_.cases) return;
  const Result first = result_;
  CheckOptions rest = options_;
  rest.saved = nullptr;
  test(plain_, rest, testDeadline_, result_);
  result_.timedOut = result_.timedOut || (first.timedOut && !isSettled());
  // The rest starts from the first case again, and with little time it may not get as far.
  const bool fellShort = result_.cases.run < first.cases.run && options_.share.log == nullptr;
  if (!fellShort || isSettled() || !(options_.duration || result_.timedOut)) return;
  result_ = first;
  result_.timedOut = result_.timedOut || !options_.duration;
}

/// Takes over the witness of another round of testing, if it has one.
bool ClaimChecker::adopt(Result other) {
  if (other.verdict == Verdict::Refuted) result_ = std::move(other);
  return isSettled();
}

bool ClaimChecker::testWithOracle() {
  CheckOptions options = firstRound_;
  options.jobs = 1;
  Result advised = result_;
  test(advised_, options, proverDeadline_, advised);
  // The oracle may also have cleared the suspects, or decided what evaluation could not.
  // A suspect that it has left is a better one than any that it has not seen.
  if ((advised.verdict == Verdict::Tested || advised.suspect) && !advised.timedOut)
    result_ = advised;
  return adopt(std::move(advised));
}

bool ClaimChecker::testWithMoreFuel() {
  constexpr std::uint64_t cases = 1000;
  constexpr std::uint64_t fuel = 20'000;
  if (result_.cases.decided == result_.cases.run || options_.fuel >= fuel) return false;
  CheckOptions options = firstRound_;
  options.cases = cases;
  options.fuel = fuel;
  const Budget budget = budgetFor(plain_.space, options, proverDeadline_);
  TestWorker worker(plain_, options.seed);
  // Runs that use all this fuel are dear, and so only a few may.
  std::size_t undecided = 0;
  Case tried;
  for (std::uint64_t index = 0; index < cases && undecided < cases / 10 && !budget.overdue();
       ++index) {
    if (!worker.source().draw(index, tried)) continue;
    const Finding finding = worker.findingOf(tried, budget);
    if (finding == Finding::Fails) return refute(plain_, worker, tried, budget, result_);
    undecided += finding <= Finding::Undecided ? 1 : 0;
  }
  return false;
}

std::optional<Case> ClaimChecker::caseOf(const prove::CandidateCase& candidate,
                                         Terms& terms) const {
  const VarSet concrete = claim_.concreteVariables();
  std::vector<Var> spare = plain_.space.variables;
  std::erase_if(spare, [&](Var variable) { return concrete.contains(variable); });
  std::map<Var, Var> chosen;
  for (const Var variable : concrete) chosen[variable] = variable;
  Case tried{.state = plain_.space.blankState()};
  for (const Metavariable& meta : claim_.given) {
    if (meta.sort > Sort::Num) return {};
    if (meta.sort == Sort::Num) {
      tried.bindings.push_back(terms.number(candidate.state[meta.name]));
      continue;
    }
    const Var representative = candidate.representatives.at(meta.name);
    if (!chosen.contains(representative)) {
      const Var next = spare.at(chosen.size() - concrete.size());
      chosen[representative] = next;
    }
    tried.bindings.push_back(terms.variable(chosen[representative]));
  }
  tried.bindings.resize(plain_.space.given.size(), terms.number(0));  // arguments, if any
  for (const auto& [name, variable] : chosen) {
    const Value& value = tried.state.valueOf(variable) = candidate.state.valueOf(name);
    if (value.isArray() || value.number().isNone()) continue;
    if (claim_.settings.naturals && value.number().isNegative()) return {};
  }
  tried.state.io() = candidate.state.io();
  return tried;
}

bool ClaimChecker::follow(const prove::CandidateCase& candidate) {
  constexpr std::uint64_t leastFuel = 5000;
  constexpr std::uint64_t fuelToShrink = 100'000'000;
  CheckOptions options = options_;
  options.fuel = std::max({options.fuel, leastFuel, 2 * candidate.iterations});
  const Budget budget = budgetFor(plain_.space, options, proverDeadline_);
  for (TestPlan plan : {plain_, advised_}) {
    plan.shrinkEffort = std::clamp<std::size_t>(fuelToShrink / options.fuel, 20, plan.shrinkEffort);
    TestWorker worker(plan, options.seed);
    const std::optional<Case> tried = caseOf(candidate, worker.terms());
    if (!tried) return false;
    oracles_.renew();
    const Finding finding = worker.findingOf(*tried, budget);
    if (finding >= Finding::Holds) return false;
    if (finding == Finding::Fails && refute(plan, worker, *tried, budget, result_)) {
      result_.method = "symbolic execution";
      return true;
    }
  }
  return false;
}

std::optional<prove::Proof> ClaimChecker::tryProver() {
  using Upshot = prove::Conclusion::Kind;
  if (!options_.prove || isSettled()) return {};
  bool testedMore = false;
  const auto testMore = [&] {
    if (std::exchange(testedMore, true)) return false;
    const Statement& statement = claim_.statement;
    const bool open = result_.cases.decided < result_.cases.run && !result_.suspect &&
                      statement.isTriple() && hasAssertionForms(claim_.terms, statement.post);
    return testWithMoreFuel() || (open && testWithOracle());
  };
  prove::Conclusion conclusion = proveWithFunctions(
      claim_, result_.cases.run > 0, proverDeadline_,
      {[&](const prove::CandidateCase& candidate) { return follow(candidate); }, testMore},
      options_.conditionsProved != nullptr);
  if (conclusion.kind == Upshot::Crashed)
    result_.warnings.emplace_back("the solver failed, so the claim was only tested");
  if (conclusion.kind == Upshot::Open || conclusion.kind == Upshot::Crashed) testMore();
  if (conclusion.kind != Upshot::Proved && conclusion.kind != Upshot::Vacuous) {
    result_.timedOut = result_.timedOut || (!isSettled() && proverDeadline_.passed());
    return {};
  }
  result_.suspect.reset();
  result_.timedOut = false;
  if (conclusion.kind == Upshot::Vacuous) {
    vacuous_ = true;
    result_.verdict = Verdict::Unknown;
    result_.reason = claim_.assume == noTerm ? "no instance meets the `where` conditions"
                                             : "no state satisfies the assumption";
    return {};
  }
  result_.verdict = Verdict::Proved;
  result_.reason.clear();
  result_.method = conclusion.proof.method;
  result_.proof = conclusion.proof.steps;
  if (conclusion.proof.vacuous)
    result_.warnings.emplace_back(
        "no state satisfies the precondition, so the triple says nothing");
  if (options_.conditionsProved) options_.conditionsProved(result_, conclusion.proof.conditions);
  return std::move(conclusion.proof);
}

}  // namespace impcheck
