#include "check/testing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/case_search.hpp"

namespace impcheck {
namespace {

/// What has been found is worth showing, so the clock does not stop its replay.
Budget withoutDeadline(Budget budget) {
  budget.deadline = nullptr;
  return budget;
}

/// Shrinks each suspect and runs it with much more fuel, until one fails or is still running.
void examineSuspects(const Experiment& experiment, Bench& bench, const SearchLog& log,
                     const Budget& budget, Result& result) {
  // Every attempt that keeps a suspect burns all its fuel, so these get less effort than failures.
  const std::size_t effort = std::min<std::size_t>(experiment.shrinkEffort, 1500);
  const Budget patient = scaled(budget, patientFactor);
  const Budget last = scaled(budget, finalFactor);
  std::vector<State> cleared;
  for (const std::uint64_t index : log.suspects) {
    Case suspect;
    bench.source().draw(index, suspect);
    suspect = bench.shrunk(std::move(suspect), Finding::Suspect, patient, effort);
    const bool stateOnly = suspect.bindings.empty();
    if (stateOnly && std::find(cleared.begin(), cleared.end(), suspect.state) != cleared.end())
      continue;
    const Finding finding = bench.findingOf(suspect, last);
    if (finding == Finding::Fails && refute(experiment, bench, suspect, last, result)) return;
    if (budget.overdue()) {
      result.timedOut = true;
      result.reason = "time ran out while a run that may never end was being examined";
      return;
    }
    if (finding == Finding::Suspect)
      result.suspect = bench.replay(suspect, finding, withoutDeadline(last));
    if (result.suspect) {
      result.reason = fmt::format("a small case is still undecided with fuel for {} iterations",
                                  withCommas(last.fuel));
      return;
    }
    cleared.push_back(suspect.state);
  }
}

/// Why these counts are too weak for `tested`; empty if they are not.
std::string weakness(const CaseSpace& space, const CaseCounts& counts, std::uint64_t asked) {
  constexpr std::uint64_t fewestDecided = 20;
  constexpr std::uint64_t leastShare = 10;  // one case in this many
  if (counts.run == 0) return "no case that was tried met the claim's assumptions";
  const std::uint64_t needed = space.isSingleCase() ? 1 : std::min(fewestDecided, (asked + 1) / 2);
  if (counts.decided >= needed && counts.decided * leastShare >= counts.run) return "";
  if (counts.decided == counts.run) return "too few cases met the claim's assumptions";
  return "too few cases were decided: the others ran out of fuel, so try a higher --fuel";
}

}  // namespace

Budget budgetFor(const CaseSpace& space, const CheckOptions& options, const Deadline& deadline) {
  Budget budget{.fuel = options.fuel, .deadline = &deadline};
  for (const Integer& constant : space.constants) {
    budget.numberBits = std::max(budget.numberBits, 4 * constant.bits());
  }
  budget.numberBits =
      std::max<std::size_t>(budget.numberBits, std::min<std::uint64_t>(options.fuel, 1 << 12) * 16);
  // A generated program whose graph explodes is better left for the next one.
  const std::size_t perUnitOfFuel = space.given.empty() ? 200 : 10;
  budget.configurations = std::clamp<std::uint64_t>(options.fuel, 100, 1000) * perUnitOfFuel;
  return budget;
}

bool refute(const Experiment& experiment, Bench& bench, const Case& failing, const Budget& budget,
            Result& result) {
  const Case small = bench.shrunk(failing, Finding::Fails, budget, experiment.shrinkEffort);
  std::optional<Witness> witness = bench.replay(small, Finding::Fails, withoutDeadline(budget));
  if (!witness) return false;
  result.verdict = Verdict::Refuted;
  result.witness = std::move(witness);
  result.suspect.reset();
  result.reason.clear();
  result.timedOut = budget.overdue();
  return true;
}

void test(const Experiment& experiment, const CheckOptions& options, const Deadline& deadline,
          Result& result) {
  const Budget budget = budgetFor(experiment.space, options, deadline);
  Bench bench(experiment, options.seed);
  const SearchLog log = searchCases(experiment, bench, budget, options, result.name);
  result.cases = log.counts;
  result.timedOut = log.cutShort;
  result.verdict = Verdict::Unknown;
  result.suspect.reset();
  result.reason.clear();
  if (log.failure) {
    Case failing;
    bench.source().draw(*log.failure, failing);
    const bool needsMore = bench.findingOf(failing, withoutDeadline(budget)) != Finding::Fails;
    if (!refute(experiment, bench, failing, needsMore ? scaled(budget, patientFactor) : budget,
                result)) {
      result.reason = "a case failed once, but not when it was run again";
    }
    return;
  }
  examineSuspects(experiment, bench, log, budget, result);
  if (result.verdict == Verdict::Refuted || !result.reason.empty()) return;
  concludeFromCounts(experiment.space, options, budget, result);
}

void concludeFromCounts(const CaseSpace& space, const CheckOptions& options, const Budget& budget,
                        Result& result) {
  const CaseCounts& counts = result.cases;
  result.timedOut = result.timedOut || (counts.decided < counts.run && budget.overdue());
  result.reason = weakness(space, counts, options.cases);
  if (result.reason.empty()) {
    result.verdict = Verdict::Tested;
  } else if (result.timedOut) {
    result.reason = "time ran out before enough cases were decided";
  }
}

}  // namespace impcheck
