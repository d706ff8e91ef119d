#include "check/cases/endless_runs.hpp"

#include <algorithm>
#include <utility>

#include "explain/listings.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {
namespace {

/// What the run has printed stays, and nothing is known of what `rest` prints later.
void addEndless(const Terms& terms, TermId rest, const Outcome& unfinished, bool isOnlyRun,
                Outcomes& outcomes) {
  Outcome endless{.halt = Halt::RecurrentSet, .iterations = unfinished.iterations};
  endless.state.io() = unfinished.state.io();
  if (contains(terms, rest, Kind::Print) || contains(terms, rest, Kind::PrintText))
    endless.repeats = Outcome::unknownRest;
  if (isOnlyRun) outcomes.clear();
  outcomes.append() = std::move(endless);
}

/// Whether a configuration has one run, and a command that could have been written.
bool isPlainProgram(const Terms& terms, TermId rest) {
  bool isPlain = true;
  forEachNode(terms, rest, [&](TermId, const Node& node) {
    isPlain = isPlain && !isIn(node.kind(), Family::Alternatives) &&
              constructOf(node.kind()).allowed != Allowed::InSteps;
  });
  return isPlain;
}

}  // namespace

std::optional<EndlessRun> certifyEndless(Terms& terms, const Settings& settings, TermId command,
                                         const State& initial, Budget budget, const WhyEndless& why,
                                         Outcomes& outcomes) {
  if (!isNondeterministic(terms, command)) {
    std::string reason = why(command, initial);
    if (reason.empty()) return {};
    addEndless(terms, command, outcomes.front(), true, outcomes);
    return EndlessRun{std::move(reason)};
  }
  budget.fuel = std::min(budget.fuel, Budget().fuel);
  budget.configurations = Budget().configurations;
  const ScratchTerms scratch(terms);
  ConfigurationGraph graph(terms, settings);
  Outcomes found;
  graph.explore(command, initial, budget, found);
  const Outcome* unfinished = found.find(Ending::OutOfFuel);
  if (unfinished == nullptr) return {};
  auto steps = graph.runTo(static_cast<std::size_t>(unfinished - found.begin()));
  const bool isOnlyRun = steps.size() + 1 == graph.size() && found.size() == 1 &&
                         !found.isSample() && graph.edges().size() == steps.size();
  const auto last = std::ranges::find_if(
      steps, [&](const auto& step) { return isPlainProgram(terms, graph.term(step.target)); });
  if (last == steps.end()) return {};
  const TermId rest = graph.term(last->target);
  State there = graph.state(last->target);
  there.io() = Streams({there.io().unread().begin(), there.io().unread().end()});
  std::string reason = why(rest, there);
  if (reason.empty()) return {};
  steps.erase(last + 1, steps.end());
  addEndless(terms, rest, *unfinished, isOnlyRun, outcomes);
  return EndlessRun{std::move(reason), scheduleOf(terms, steps), choicesOf(terms, steps)};
}

}  // namespace impcheck
