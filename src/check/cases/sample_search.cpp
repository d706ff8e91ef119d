#include "check/cases/sample_search.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "language/terms/traversal.hpp"
#include "semantics/runtime/havoc.hpp"

namespace impcheck {

/// Those that the source of the outcome tried, and the numbers that it made with their neighbours.
std::vector<Integer> SampleSearch::valuesToTry(TermId source, TermId target,
                                               const Outcome& wanted) const {
  constexpr std::size_t mostMade = 6;
  std::vector<Integer> made;
  const auto note = [&](const Integer& number) {
    if (!number.isNone() && made.size() < mostMade && std::ranges::count(made, number) == 0)
      made.push_back(number);
  };
  for (std::size_t i = 0; i < std::min(wanted.state.width(), initial_.width()); ++i) {
    const Value& value = wanted.state.slots()[i];
    const Value& before = initial_.slots()[i];
    if (value == before) continue;
    if (!value.isArray()) {
      note(value.number());
      continue;
    }
    for (const auto& [index, cell] : value.array().cells()) {
      if (cell == before.cell(index)) continue;
      note(cell);
      note(index);
    }
  }
  for (const Streams::Item& item : wanted.state.io().output()) {
    if (const Integer* number = std::get_if<Integer>(&item)) note(*number);
  }
  // A `havoc` may have to give a variable the value that it had.
  forEachNode(terms_, target, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Havoc && slot(node.var()) < wanted.state.width())
      note(wanted.state[node.var()]);
  });
  std::vector<Integer> values = HavocSample(terms_, source, initial_, settings_, budget_).values();
  for (const Integer& number : made)
    values.insert(values.end(), {number, number - 1, number + 1, -number});
  return values;
}

void SampleSearch::runWith(std::vector<Integer> choices, const SampledSide& side,
                           Outcomes& outcomes) const {
  State initial = initial_;
  const std::span<const Integer> input = initial_.io().unread();
  initial.io() = Streams({input.begin(), input.end()}, std::move(choices));
  side.allRuns->run(side.term, initial, budget_, outcomes);
}

bool SampleSearch::alsoRunsOn(TermId source, const SampledSide& in) const {
  if (!in.outcomes.isSample()) return false;
  Outcomes more;
  runWith(HavocSample(terms_, source, initial_, settings_, budget_).values(), in, more);
  return more.has(Ending::OutOfFuel) || more.has(Ending::Diverges);
}

Comparison SampleSearch::lookFor(const SampledSide& from, const SampledSide& in,
                                 bool divergenceCounts) const {
  constexpr std::size_t mostRuns = 12;
  const Outcome* wanted =
      missingOutcome(from.outcomes, in.outcomes, observation_, divergenceCounts);
  if (wanted == nullptr) return {};
  Outcomes seen = in.outcomes;
  Outcomes more;
  for (std::size_t run = 0; run < mostRuns && in.outcomes.isSample(); ++run) {
    runWith(valuesToTry(from.term, in.term, *wanted), in, more);
    for (const Outcome& outcome : more) seen.append() = outcome;
    const Outcome* next = missingOutcome(from.outcomes, seen, observation_, divergenceCounts);
    if (next == nullptr) return {};
    if (std::exchange(wanted, next) != next) continue;
    // Under `modulo termination`, a side that may have no final outcome may be compared with
    // nothing.
    if (observation_.moduloTermination && !seen.has(Ending::Final)) return {Finding::Undecided};
    const bool wasCutShort = std::ranges::any_of(more, [](const Outcome& outcome) {
      return outcome.halt == Halt::SearchSize || outcome.halt == Halt::Deadline;
    });
    return {wasCutShort ? Finding::Undecided : Finding::Suspect, wanted, nullptr, true};
  }
  return {Finding::Undecided};
}

}  // namespace impcheck
