#pragma once

#include <span>

#include "semantics/runtime/outcome.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// What two sets of outcomes show, and the outcome of each side that shows it, where one does.
struct Comparison {
  Finding finding = Finding::Holds;
  const Outcome* left = nullptr;
  const Outcome* right = nullptr;
  /// With `Undecided`: the other side's sample does not have that outcome, so the case fails if it
  /// is proved that the other side lacks it.
  bool restsOnSample = false;
};

/// Which parts of the outcomes are compared.
struct Observation {
  std::span<const Var> variables;  ///< all of them if empty
  bool moduloTermination = false;
  /// Whether each `havoc` tried the same values on both sides, as when two evaluators run one term.
  bool sameSample = false;
};

/// Whether both runs give functions. Unless those are the same up to renaming, comparing the runs
/// decides nothing: it takes arguments to tell functions apart.
bool areFunctions(const Outcomes& left, const Outcomes& right);

/// `left === right`. An outcome counts as missing only from a side that was explored completely.
Comparison compareEquivalent(const Outcomes& left, const Outcomes& right,
                             Observation observation = {});
/// `left [= right`.
Comparison compareRefines(const Outcomes& left, const Outcomes& right,
                          Observation observation = {});
/// Whether every run has this ending, which is `Final` or `Diverges`.
Comparison compareEnding(const Outcomes& outcomes, Ending wanted);
/// Whether there is exactly one outcome. If not, both `left` and `right` are among `outcomes`.
Comparison compareDeterministic(const Outcomes& outcomes, Observation observation = {});

/// Adds two sides that a comparison found to differ to a witness, and says where they do.
void showComparison(const OutcomeFormatter& formatter, Side left, Side right,
                    const Comparison& comparison, Witness& witness,
                    const std::vector<Var>& observed = {});

}  // namespace impcheck
