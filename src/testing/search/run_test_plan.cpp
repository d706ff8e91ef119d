#include "testing/search/run_test_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "testing/search/saved_cases.hpp"

namespace impcheck {
namespace {

/// The budget for a replay. It has no deadline, so that a failure found at the last moment is
/// shown.
Budget withoutDeadline(Budget budget) {
  budget.deadline = nullptr;
  return budget;
}

/// Shrinks suspects and runs them with much more fuel.
class SuspectExaminer {
 public:
  SuspectExaminer(const TestPlan& plan, TestWorker& worker, const Budget& budget)
      : plan_(plan), worker_(worker), budget_(budget) {}

  /// Returns `result` as refuted or unknown if case `index` fails or is still running, and nothing
  /// if more fuel clears it. Each case is examined only once.
  std::optional<Result> resultOf(std::uint64_t index, Result result) {
    auto [entry, isNew] = results_.try_emplace(index);
    if (isNew && settles(index, result)) entry->second = std::move(result);
    return entry->second;
  }

 private:
  bool settles(std::uint64_t index, Result& result) {
    // A candidate that stays suspect uses all its fuel, so suspects get less effort than failures.
    const std::size_t effort = std::min<std::size_t>(plan_.shrinkEffort, 1500);
    const Budget last = scaled(budget_, finalFactor);
    Case suspect;
    worker_.source().draw(index, suspect);
    suspect = worker_.shrunk(std::move(suspect), Finding::Suspect, scaled(budget_, patientFactor),
                             effort);
    if (suspect.bindings.empty() &&
        std::find(cleared_.begin(), cleared_.end(), suspect.state) != cleared_.end()) {
      return false;
    }
    // This run is long, so it both judges and describes the case.
    auto [finding, witness] = worker_.rerun(suspect, Finding::Suspect, last);
    if (finding == Finding::Fails && refute(plan_, worker_, suspect, last, result)) return true;
    if (budget_.overdue()) {
      result.timedOut = true;
      result.reason = "time ran out while a run that may never end was being examined";
      return true;
    }
    result.suspect = std::move(witness);
    if (result.suspect && result.suspect->unprovedPremises) {
      result.reason = "a small case speaks against the claim, but its premises are not proved";
    } else if (result.suspect && result.suspect->restsOnSample) {
      result.reason =
          "one side seems to lack an outcome, but only some values of `havoc` were tried";
    } else if (result.suspect) {
      result.reason = fmt::format("a small case is still undecided with fuel for {} iterations",
                                  withCommas(last.fuel));
    } else {
      cleared_.push_back(suspect.state);
    }
    return result.suspect.has_value();
  }

  const TestPlan& plan_;
  TestWorker& worker_;
  const Budget& budget_;
  std::vector<State> cleared_;
  std::map<std::uint64_t, std::optional<Result>> results_;
};

/// Returns the result of the first suspect that is not cleared. A shard examines both lists,
/// because it cannot tell which of them the merged run will need.
std::optional<Result> examine(const Suspects& suspects, SuspectExaminer examiner,
                              const Result& result, ShareLog* log) {
  std::optional<Result> first;
  std::map<std::uint64_t, SuspectCase> seen;
  for (const std::vector<SuspectCase>& list : suspects.lists()) {
    bool settled = first && log == nullptr;
    for (const SuspectCase& suspect : list) {
      std::optional<Result>& upshot = seen.emplace(suspect.index, suspect).first->second.upshot;
      if (settled) continue;
      upshot = examiner.resultOf(suspect.index, result);
      settled = upshot.has_value();
      if (!first) first = upshot;
    }
  }
  for (auto& entry : seen) {
    if (log != nullptr) log->suspects.push_back(std::move(entry.second));
  }
  return first;
}

std::uint64_t decidedCasesNeeded(const CaseSpace& space, const CheckOptions& options) {
  constexpr std::uint64_t fewestDecided = 20;
  return space.isSingleCase() ? 1 : std::min(fewestDecided, (options.cases + 1) / 2);
}

/// Why these counts are too weak for `tested`; empty if they are not.
std::string weakness(const CaseCounts& counts, std::uint64_t needed) {
  constexpr std::uint64_t leastShare = 10;  // one case in this many
  if (counts.run == 0) return "no case that was tried met the claim's assumptions";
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

bool refute(const TestPlan& plan, TestWorker& worker, const Case& failing, const Budget& budget,
            Result& result) {
  const Case small = worker.shrunk(failing, Finding::Fails, budget, plan.shrinkEffort);
  std::optional<Witness> witness = worker.replay(small, Finding::Fails, withoutDeadline(budget));
  if (!witness) return false;
  result.verdict = Verdict::Refuted;
  result.witness = std::move(witness);
  result.suspect.reset();
  result.reason.clear();
  result.timedOut = budget.overdue();
  return true;
}

bool refuteBySavedCase(const CaseSpace& space, Terms& terms, const CheckOptions& options,
                       Result& result, const std::function<bool(const Case&)>& refutes) {
  if (options.saved == nullptr) return false;
  std::uint64_t tried = 0;
  for (const SavedCase& saved : *options.saved) {
    if (saved.name != result.name) continue;
    const std::optional<Case> found = restored(saved, space, terms);
    tried += found ? 1 : 0;
    if (!found || !refutes(*found)) continue;
    result.method = "replay";
    result.cases = {.run = tried, .decided = tried};
    return true;
  }
  return false;
}

void noteSearch(const SearchLog& log, const CaseSpace& space, const CheckOptions& options,
                Result& result) {
  result.cases = log.counts;
  result.timedOut = log.cutShort;
  result.verdict = Verdict::Unknown;
  result.suspect.reset();
  result.reason.clear();
  if (log.idle) result.method = idleMethod;
  if (options.share.log != nullptr) {
    *options.share.log = {true, log.failure.has_value(), decidedCasesNeeded(space, options)};
  }
}

bool refuteBySavedCase(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
                       Result& result) {
  const auto isOwn = [&](const SavedCase& saved) { return saved.name == result.name; };
  if (options.saved == nullptr || std::none_of(options.saved->begin(), options.saved->end(), isOwn))
    return false;
  const Budget budget = budgetFor(plan.space, options, deadline);
  TestWorker worker(plan, options.seed);
  const auto refutes = [&](const Case& saved) {
    const Budget last = scaled(budget, finalFactor);
    const bool needsMore = worker.findingOf(saved, budget) != Finding::Fails;
    return (!needsMore || worker.findingOf(saved, last) == Finding::Fails) &&
           refute(plan, worker, saved, needsMore ? last : budget, result);
  };
  return refuteBySavedCase(plan.space, worker.terms(), options, result, refutes);
}

void test(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
          Result& result) {
  if (refuteBySavedCase(plan, options, deadline, result)) return;
  const Budget budget = budgetFor(plan.space, options, deadline);
  TestWorker worker(plan, options.seed);
  const SearchLog log = searchCases(plan, worker, budget, options, result.name);
  noteSearch(log, plan.space, options, result);
  if (log.failure) {
    Case failing;
    worker.source().draw(*log.failure, failing);
    const bool needsMore = worker.findingOf(failing, withoutDeadline(budget)) != Finding::Fails;
    if (!refute(plan, worker, failing, needsMore ? scaled(budget, patientFactor) : budget,
                result)) {
      result.reason = "a case failed once, but not when it was run again";
    }
    return;
  }
  if (auto upshot = examine(log.suspects, {plan, worker, budget}, result, options.share.log)) {
    result = std::move(*upshot);
  } else {
    concludeFromCounts(plan.space, options, budget, result);
  }
}

void concludeFromCounts(const CaseSpace& space, const CheckOptions& options, const Budget& budget,
                        Result& result) {
  const CaseCounts& counts = result.cases;
  result.timedOut = result.timedOut || (counts.decided < counts.run && budget.overdue());
  concludeFromCounts(decidedCasesNeeded(space, options), result);
}

void concludeFromCounts(std::uint64_t needed, Result& result) {
  result.reason = weakness(result.cases, needed);
  result.verdict = result.reason.empty() ? Verdict::Tested : Verdict::Unknown;
  if (result.verdict == Verdict::Unknown && result.timedOut) {
    result.reason = "time ran out before enough cases were decided";
  }
}

}  // namespace impcheck
