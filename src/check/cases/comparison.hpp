#pragma once

#include <array>
#include <optional>
#include <span>

#include "semantics/runtime/outcome.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// What two sets of outcomes show, and the outcome of each side that shows it, where one does.
struct Comparison {
  Finding finding = Finding::Holds;
  const Outcome* left = nullptr;
  const Outcome* right = nullptr;
  /// The other side's sample does not have that outcome, so the case fails if it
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
/// What is known of a side's runs from its text.
struct RunShape {
  bool isDeterministic = true;
  bool mayBeDropped = false;
};

/// For a comparison that a run which is out of fuel has left open: the failure that the output
/// shows already, if there is one. With `refines` the statement is `[=`, and otherwise `===`.
std::optional<Comparison> compareOutputsSoFar(const std::array<Outcomes, 2>& sides,
                                              const std::array<RunShape, 2>& shapes, bool refines);

/// A known outcome of `from` that counts in a comparison, and that `in` is not known to have.
const Outcome* missingOutcome(const Outcomes& from, const Outcomes& in, Observation observation,
                              bool divergenceCounts);

/// Whether every run has this ending, which is `Final` or `Diverges`.
Comparison compareEnding(const Outcomes& outcomes, Ending wanted);
/// Whether there is exactly one outcome. If not, both `left` and `right` are among `outcomes`.
Comparison compareDeterministic(const Outcomes& outcomes, Observation observation = {});

/// Adds two sides that a comparison found to differ to a witness, and says where they do.
void showComparison(const OutcomeFormatter& formatter, Side left, Side right,
                    const Comparison& comparison, Witness& witness,
                    const std::vector<Var>& observed = {});

}  // namespace impcheck
