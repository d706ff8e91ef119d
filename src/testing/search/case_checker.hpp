#pragma once

#include <functional>
#include <memory>

#include "explain/outcome_formatter.hpp"
#include "results/result.hpp"
#include "semantics/runtime/budget.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// What one case shows, from the worst to the most harmless.
enum class Finding : std::uint8_t {
  Fails,
  /// A run is out of fuel, and the claim fails if that run never ends.
  Suspect,
  Undecided,
  Holds,
  /// The case does not meet the claim's premises, so it says nothing.
  Discarded,
};

/// Combines the findings of two checks of one case.
inline Finding worseOf(Finding a, Finding b) { return std::min(a, b); }

/// What a checker reports of one case.
struct CaseResult {
  Finding finding = Finding::Holds;
  /// Whether a run ended `final` after at least one loop iteration.
  bool looped = false;
};

/// Judges the cases of one claim or property, in one thread's arena.
class CaseChecker {
 public:
  CaseChecker() = default;
  CaseChecker(const CaseChecker&) = delete;
  CaseChecker& operator=(const CaseChecker&) = delete;
  virtual ~CaseChecker() = default;

  /// Checks one case. It may add terms to the arena, but releases none that were there.
  virtual CaseResult judge(const Case& tried, const Budget& budget) = 0;
  /// Fills in the sides of a witness, right after `judge` found `tried` failing or suspect.
  virtual void explain(const Case& tried, const Budget& budget, const OutcomeFormatter& formatter,
                       Witness& witness) = 0;
  /// The variables that a witness shows besides those of its bindings and its state.
  virtual VarSet variables(const Case& /*tried*/) { return {}; }
};

/// Gives cases by number, in one thread's arena. Case `i` depends only on the seed and `i`.
class CaseSupply {
 public:
  CaseSupply() = default;
  CaseSupply(const CaseSupply&) = delete;
  CaseSupply& operator=(const CaseSupply&) = delete;
  virtual ~CaseSupply() = default;

  /// Makes case `index` in `drawn`, and releases every term made since the last one.
  /// False if there is no case with this index.
  virtual bool draw(std::uint64_t index, Case& drawn) = 0;
  /// The size of the case drawn last.
  virtual std::size_t nodes() const = 0;
};

/// A claim or property in the form in which it is tested.
struct TestPlan {
  CaseSpace space;
  /// Called once for each thread, and once for each replay.
  std::function<std::unique_ptr<CaseChecker>(Terms& terms)> makeChecker;
  /// The most cases that shrinking may judge.
  std::size_t shrinkEffort = 60'000;
  /// Where the cases come from; by default the `CaseSource` of `space`.
  std::function<std::unique_ptr<CaseSupply>(Terms& terms, std::uint64_t seed)> makeSupply;
};

}  // namespace impcheck
