#include "check/cases/comparison.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "explain/differences.hpp"

namespace impcheck {
namespace {

/// A known outcome of `from` that `in` is not known to have.
const Outcome* missing(const Outcomes& from, const Outcomes& in, Observation observation,
                       bool divergenceCounts) {
  for (const Ending ending : {Ending::Final, Ending::Raised, Ending::Stuck, Ending::Diverges}) {
    if (ending == Ending::Diverges && !divergenceCounts) break;
    if (const Outcome* outcome = from.missingFrom(in, observation.variables, ending))
      return outcome;
    if (observation.moduloTermination) break;
  }
  return nullptr;
}

/// Under `modulo termination`, a side that is known never to end is compared with nothing.
bool vacuous(const Outcomes& left, const Outcomes& right, Observation observation) {
  const auto neverEnds = [](const Outcomes& side) {
    return side.complete() && !side.has(Ending::Final);
  };
  return observation.moduloTermination && (neverEnds(left) || neverEnds(right));
}

/// Whether every run that was tried is known to its end, and to the end of its output.
bool allKnown(const Outcomes& side) { return std::ranges::all_of(side, &Outcome::hasWholeOutput); }

/// Whether an outcome that `side` does not list is one that it lacks.
bool listsAll(const Outcomes& side, Observation observation) {
  return observation.sameSample ? !side.has(Ending::OutOfFuel) : side.complete();
}

}  // namespace

bool areFunctions(const Outcomes& left, const Outcomes& right) {
  return left.size() == 1 && right.size() == 1 && left.front().function && right.front().function;
}

Comparison compareEquivalent(const Outcomes& left, const Outcomes& right, Observation observation) {
  if (left.size() == 1 && right.size() == 1 && left.front().hasWholeOutput() &&
      sameOutcome(left.front(), right.front(), observation.variables)) [[likely]] {
    return {};
  }
  if (areFunctions(left, right)) return {Finding::Undecided};
  if (vacuous(left, right, observation)) return {};
  const Outcome* onlyLeft = missing(left, right, observation, true);
  const Outcome* onlyRight = missing(right, left, observation, true);
  if (onlyLeft != nullptr && listsAll(right, observation))
    return {Finding::Fails, onlyLeft, onlyRight};
  if (onlyRight != nullptr && listsAll(left, observation))
    return {Finding::Fails, nullptr, onlyRight};
  if (!left.has(Ending::OutOfFuel) && !right.has(Ending::OutOfFuel)) {
    if (onlyLeft != nullptr || onlyRight != nullptr)
      return {Finding::Undecided, onlyLeft, onlyRight, true};
    return {allKnown(left) && allKnown(right) ? Finding::Holds : Finding::Undecided};
  }
  const Outcomes& other = left.complete() ? left : right;
  if (observation.moduloTermination || !other.complete() || other.has(Ending::Diverges)) {
    return {Finding::Undecided};
  }
  return {Finding::Suspect, left.find(Ending::OutOfFuel), right.find(Ending::OutOfFuel)};
}

Comparison compareRefines(const Outcomes& left, const Outcomes& right, Observation observation) {
  if (areFunctions(left, right)) return compareEquivalent(left, right, observation);
  if (vacuous(left, right, observation)) return {};
  const Outcome* onlyLeft = missing(left, right, observation, false);
  if (onlyLeft == nullptr)
    return {left.has(Ending::OutOfFuel) ? Finding::Undecided : Finding::Holds};
  if (listsAll(right, observation)) return {Finding::Fails, onlyLeft};
  if (right.isSample()) return {Finding::Undecided, onlyLeft, nullptr, true};
  if (observation.moduloTermination) return {Finding::Undecided};
  return {Finding::Suspect, onlyLeft, right.find(Ending::OutOfFuel)};
}

Comparison compareEnding(const Outcomes& outcomes, Ending wanted) {
  for (const Outcome& outcome : outcomes) {
    if (outcome.isKnown() && outcome.ending() != wanted && outcome.ending() != Ending::None)
      return {Finding::Fails, &outcome};
  }
  if (!outcomes.has(Ending::OutOfFuel)) return {};
  return {wanted == Ending::Final ? Finding::Suspect : Finding::Undecided,
          outcomes.find(Ending::OutOfFuel)};
}

Comparison compareDeterministic(const Outcomes& outcomes, Observation observation) {
  const Outcome* first = nullptr;
  for (const Outcome& outcome : outcomes) {
    if (observation.moduloTermination ? !outcome.isFinal() : !outcome.isKnown()) continue;
    if (first == nullptr) first = &outcome;
    if (!sameOutcome(*first, outcome, observation.variables))
      return {Finding::Fails, first, &outcome};
  }
  if (!outcomes.has(Ending::OutOfFuel)) return {};
  // One run ends, so another that never does would be a second outcome.
  const bool suspect =
      first != nullptr && first->ending() != Ending::Diverges && !observation.moduloTermination;
  if (suspect) return {Finding::Suspect, first, outcomes.find(Ending::OutOfFuel)};
  return {Finding::Undecided};
}

void showComparison(const OutcomeFormatter& formatter, Side left, Side right,
                    const Comparison& comparison, Witness& witness,
                    const std::vector<Var>& observed) {
  if (comparison.finding == Finding::Fails && (!left.outcomes.empty() || !right.outcomes.empty())) {
    const Side& has = comparison.left != nullptr ? left : right;
    const Side& lacks = comparison.left != nullptr ? right : left;
    witness.difference = fmt::format("{} can {}, but {} cannot", has.label,
                                     possibilityInWords(has.outcome), lacks.label);
  } else {
    witness.difference = formatter.difference(left, right, observed);
  }
  witness.sides = {std::move(left), std::move(right)};
}

}  // namespace impcheck
