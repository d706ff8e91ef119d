#include "check/cases/comparison.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "explain/differences.hpp"

namespace impcheck {
namespace {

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

const Outcome* missingOutcome(const Outcomes& from, const Outcomes& in, Observation observation,
                              bool divergenceCounts) {
  for (const Ending ending : {Ending::Final, Ending::Raised, Ending::Stuck, Ending::Diverges}) {
    if (ending == Ending::Diverges && !divergenceCounts) break;
    if (const Outcome* outcome = from.missingFrom(in, observation.variables, ending))
      return outcome;
    if (observation.moduloTermination) break;
  }
  return nullptr;
}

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
  const Outcome* onlyLeft = missingOutcome(left, right, observation, true);
  const Outcome* onlyRight = missingOutcome(right, left, observation, true);
  if (onlyLeft != nullptr && listsAll(right, observation))
    return {Finding::Fails, onlyLeft, onlyRight};
  if (onlyRight != nullptr && listsAll(left, observation))
    return {Finding::Fails, nullptr, onlyRight};
  if (!left.has(Ending::OutOfFuel) && !right.has(Ending::OutOfFuel)) {
    if (onlyLeft != nullptr || onlyRight != nullptr)
      return {Finding::Undecided, onlyLeft, onlyRight, true};
    return {allKnown(left) && allKnown(right) ? Finding::Holds : Finding::Undecided};
  }
  const Outcomes& other = left.has(Ending::OutOfFuel) ? right : left;
  if (observation.moduloTermination || other.has(Ending::OutOfFuel) ||
      other.has(Ending::Diverges)) {
    return {Finding::Undecided};
  }
  return {Finding::Suspect, left.find(Ending::OutOfFuel), right.find(Ending::OutOfFuel)};
}

Comparison compareRefines(const Outcomes& left, const Outcomes& right, Observation observation) {
  if (areFunctions(left, right)) return compareEquivalent(left, right, observation);
  if (vacuous(left, right, observation)) return {};
  const Outcome* onlyLeft = missingOutcome(left, right, observation, false);
  if (onlyLeft == nullptr)
    return {left.has(Ending::OutOfFuel) ? Finding::Undecided : Finding::Holds};
  if (listsAll(right, observation)) return {Finding::Fails, onlyLeft};
  if (right.isSample()) return {Finding::Undecided, onlyLeft, nullptr, true};
  if (observation.moduloTermination) return {Finding::Undecided};
  return {Finding::Suspect, onlyLeft, right.find(Ending::OutOfFuel)};
}

std::optional<Comparison> compareOutputsSoFar(const std::array<Outcomes, 2>& sides,
                                              const std::array<RunShape, 2>& shapes, bool refines) {
  for (std::size_t side = refines ? 1 : 0; side < 2; ++side) {
    // Whatever the one run of this side comes to, it is no outcome with another start of output.
    if (!shapes.at(side).isDeterministic) continue;
    const Outcome& unfinished = sides.at(side).front();
    if (unfinished.isKnown()) continue;
    const RunShape& other = shapes.at(1 - side);
    // Two runs that are both dropped in the end would agree.
    const bool hasOutcome =
        other.isDeterministic && !(other.mayBeDropped && shapes.at(side).mayBeDropped);
    for (const Outcome& outcome : sides.at(1 - side)) {
      const Ending ending = outcome.ending();
      const bool counts = ending == Ending::OutOfFuel  ? !refines && hasOutcome
                          : ending == Ending::Diverges ? !refines
                                                       : ending != Ending::None;
      if (!counts || !firstDifferenceInOutput(outcome, unfinished)) continue;
      return side == 0 ? Comparison{Finding::Fails, &unfinished, &outcome}
                       : Comparison{Finding::Fails, &outcome, &unfinished};
    }
  }
  return {};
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
  if (outcomes.has(Ending::None) && !observation.moduloTermination)
    return {outcomes.isSample() ? Finding::Undecided : Finding::Fails};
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
  const bool hasSeveral = !left.outcomes.empty() || !right.outcomes.empty();
  if (comparison.restsOnSample || (comparison.finding == Finding::Fails && hasSeveral)) {
    const bool inLeft = comparison.left != nullptr && comparison.left->isKnown();
    const Side& has = inLeft ? left : right;
    const Side& lacks = inLeft ? right : left;
    witness.restsOnSample = comparison.finding != Finding::Fails;
    witness.difference =
        fmt::format("{} can {}, but {} {}", has.label, possibilityInWords(has.outcome), lacks.label,
                    witness.restsOnSample ? "was not seen to" : "cannot");
  } else {
    witness.difference = formatter.difference(left, right, observed);
  }
  witness.sides = {std::move(left), std::move(right)};
}

}  // namespace impcheck
