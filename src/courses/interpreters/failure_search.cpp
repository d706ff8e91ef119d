#include "courses/interpreters/failure_search.hpp"

#include <algorithm>
#include <unordered_set>

#include "testing/shrink/shrinker.hpp"

namespace impcheck {
namespace {

using Manner = InterpreterChecker::Manner;

// How many short runs shrinking may ask for. A new process costs about as much as a hundred lines.
constexpr std::uint64_t linesToShrink = 20'000;
constexpr std::uint64_t processesToShrink = 1'500;
constexpr std::uint64_t processesToShrinkWithCare = 300;

class FailureSearch {
 public:
  FailureSearch(const CaseSpace& space, TestWorker& worker, Protocol protocol, const Budget& budget)
      : space_(space),
        worker_(worker),
        checker_(dynamic_cast<InterpreterChecker&>(worker.checker())),
        protocol_(protocol),
        budget_(budget),
        kind_(checker_.kindOfFailure()) {}

  std::optional<Witness> run(std::uint64_t index, Witness asFound) {
    // Every hang that shrinking keeps is waited out, so it waits briefly and checks afterwards.
    constexpr double haste = 0.05;
    Case failing;
    worker_.source().draw(index, failing);
    Witness smallest = std::move(asFound);
    const std::vector<Case> trail = shrinkTrail(
        failing, {.patience = haste},
        protocol_ == Protocol::Json ? linesToShrink : processesToShrink, [&](const Case& smaller) {
          if (kind_.second != "hang") smallest = worker_.describe(smaller, budget_);
        });
    const Manner alone{.alone = true};
    for (auto smaller = trail.rbegin(); smaller != trail.rend(); ++smaller) {
      if (!fails(*smaller, alone)) continue;
      return smaller == trail.rbegin() ? worker_.describe(*smaller, budget_)
                                       : carefullyShrunk(*smaller, alone);
    }
    std::optional<Witness> witness =
        protocol_ == Protocol::Json ? afterEarlierCases(index) : std::nullopt;
    if (witness || !budget_.deadline->interrupted()) return witness;
    smallest.details.emplace_back(
        "note", "shrinking was interrupted, so this case was not run again in a new process");
    return smallest;
  }

 private:
  /// Whether a case fails as the one that was found did. Another fault is another story.
  bool fails(const Case& tried, const Manner& manner) {
    if (budget_.deadline->interrupted()) return false;
    checker_.setManner(manner);
    return worker_.findingOf(tried, budget_) == Finding::Fails && checker_.kindOfFailure() == kind_;
  }

  /// `failing`, and then each smaller case that failed too. `found` hears of each as it fails.
  std::vector<Case> shrinkTrail(const Case& failing, const Manner& manner, std::uint64_t effort,
                                const std::function<void(const Case&)>& found) {
    constexpr std::uint64_t iterationsOfAShortRun = 500;
    std::vector<Case> trail{failing};
    std::unordered_set<std::string> passed;
    std::string lastFailed;
    const auto stillFails = [&](const Case& candidate) {
      if (effort == 0 || budget_.overdue()) return false;
      std::optional<Question> question = checker_.questionOf(candidate, budget_);
      if (!question || passed.contains(question->request)) return false;
      // Variables that the program does not use are not sent, so many candidates ask the same.
      if (question->request != lastFailed) {
        effort -= std::min(effort, 1 + question->iterations / iterationsOfAShortRun);
        if (!fails(candidate, manner)) {
          passed.insert(std::move(question->request));
          return false;
        }
        lastFailed = std::move(question->request);
        trail.push_back(candidate);
        found(candidate);
      }
      trail.back() = candidate;
      return true;
    };
    shrink(space_, worker_.terms(), failing, stillFails, TestPlan().shrinkEffort);
    return trail;
  }

  /// Requires that `failing` has just failed in this manner.
  Witness carefullyShrunk(const Case& failing, const Manner& manner) {
    Witness witness = worker_.describe(failing, budget_);
    shrinkTrail(failing, manner, processesToShrinkWithCare / (1 + manner.earlier.size() / 100),
                [&](const Case& smaller) { witness = worker_.describe(smaller, budget_); });
    return witness;
  }

  /// For an interpreter that carries something over from one case to the next.
  std::optional<Witness> afterEarlierCases(std::uint64_t index) {
    constexpr std::uint64_t mostEarlier = 100'000;
    Manner manner{.alone = true};
    Case tried;
    for (std::uint64_t i = index - std::min(index, mostEarlier); i < index; ++i) {
      if (!worker_.source().draw(i, tried)) continue;
      if (auto question = checker_.questionOf(tried, budget_)) manner.earlier.push_back(*question);
    }
    worker_.source().draw(index, tried);
    if (!fails(tried, manner)) return {};
    dropNeedlessCases(tried, manner);
    if (!fails(tried, manner)) return {};
    return carefullyShrunk(tried, manner);
  }

  /// Drops runs of earlier cases, long ones first, for as long as `failing` still fails.
  void dropNeedlessCases(const Case& failing, Manner& manner) {
    int attempts = 40;
    for (auto run = static_cast<std::ptrdiff_t>(std::bit_floor(manner.earlier.size())); run > 0;
         run /= 2) {
      for (std::ptrdiff_t start = 0; start < std::ssize(manner.earlier);) {
        if (attempts-- == 0 || budget_.overdue()) return;
        Manner fewer = manner;
        fewer.earlier.erase(
            fewer.earlier.begin() + start,
            fewer.earlier.begin() + std::min(start + run, std::ssize(fewer.earlier)));
        if (fails(failing, fewer)) {
          manner = std::move(fewer);
        } else {
          start += run;
        }
      }
    }
  }

  const CaseSpace& space_;
  TestWorker& worker_;
  InterpreterChecker& checker_;
  Protocol protocol_;
  const Budget& budget_;
  std::pair<Ending, std::string> kind_;
};

}  // namespace

std::optional<Witness> confirmedWitness(const CaseSpace& space, TestWorker& worker,
                                        std::uint64_t index, Witness asFound, Protocol protocol,
                                        const Budget& budget) {
  return FailureSearch(space, worker, protocol, budget).run(index, std::move(asFound));
}

}  // namespace impcheck
