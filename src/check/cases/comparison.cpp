#include "check/cases/comparison.hpp"

#include <fmt/core.h>

namespace impcheck {
namespace {

/// A known outcome of `from` that `in` is not known to have.
const Outcome* missing(const Outcomes& from, const Outcomes& in, Observation observation,
                       bool divergenceCounts) {
  if (const Outcome* outcome = from.finalMissingFrom(in, observation.variables)) return outcome;
  if (observation.moduloTermination) return nullptr;
  if (from.has(Ending::Stuck) && !in.has(Ending::Stuck)) return from.find(Ending::Stuck);
  return divergenceCounts && !in.has(Ending::Diverges) ? from.find(Ending::Diverges) : nullptr;
}

/// Under `modulo termination`, a side that is known never to end is compared with nothing.
bool vacuous(const Outcomes& left, const Outcomes& right, Observation observation) {
  const auto neverEnds = [](const Outcomes& side) {
    return side.complete() && !side.has(Ending::Final);
  };
  return observation.moduloTermination && (neverEnds(left) || neverEnds(right));
}

/// An outcome as it follows "can", such as "end with x = 1" or "diverge".
std::string possibility(const OutcomeView& outcome) {
  if (outcome.value) return "have the value " + *outcome.value;
  if (outcome.state) return outcome.state->empty() ? "end" : "end with " + joined(*outcome.state);
  return outcome.outcome == "stuck" ? "get stuck" : "diverge";
}

}  // namespace

bool areFunctions(const Outcomes& left, const Outcomes& right) {
  return left.size() == 1 && right.size() == 1 && left.front().function && right.front().function;
}

Comparison compareEquivalent(const Outcomes& left, const Outcomes& right, Observation observation) {
  if (left.size() == 1 && right.size() == 1 && left.front().isKnown() &&
      sameOutcome(left.front(), right.front(), observation.variables)) [[likely]] {
    return {};
  }
  if (areFunctions(left, right)) return {Finding::Undecided};
  if (vacuous(left, right, observation)) return {};
  const Outcome* onlyLeft = missing(left, right, observation, true);
  const Outcome* onlyRight = missing(right, left, observation, true);
  if (onlyLeft != nullptr && right.complete()) return {Finding::Fails, onlyLeft, onlyRight};
  if (onlyRight != nullptr && left.complete()) return {Finding::Fails, nullptr, onlyRight};
  if (left.complete() && right.complete()) return {};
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
  if (onlyLeft == nullptr) return {left.complete() ? Finding::Holds : Finding::Undecided};
  if (right.complete()) return {Finding::Fails, onlyLeft};
  if (observation.moduloTermination) return {Finding::Undecided};
  return {Finding::Suspect, onlyLeft, right.find(Ending::OutOfFuel)};
}

Comparison compareEnding(const Outcomes& outcomes, Ending wanted) {
  for (const Outcome& outcome : outcomes) {
    if (outcome.isKnown() && outcome.ending() != wanted) return {Finding::Fails, &outcome};
  }
  if (outcomes.complete()) return {};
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
  if (outcomes.complete()) return {};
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
    witness.difference =
        fmt::format("{} can {}, but {} cannot", has.label, possibility(has.outcome), lacks.label);
  } else {
    witness.difference = formatter.difference(left, right, observed);
  }
  witness.sides = {std::move(left), std::move(right)};
}

}  // namespace impcheck
