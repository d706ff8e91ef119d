#include "semantics/relations/passed_states.hpp"

#include "semantics/relations/configuration_graph.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

PassedStates statesPassed(Terms& terms, const Settings& settings, TermId command,
                          const State& initial, const Budget& budget) {
  const ScratchTerms scratch(terms);
  ConfigurationGraph graph(terms, settings);
  Outcomes outcomes;
  graph.explore(command, initial, budget, outcomes);
  PassedStates passed{.complete = outcomes.complete()};
  StateTable seen;
  for (ConfigurationGraph::Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    State state = graph.state(vertex);
    const bool isNew = static_cast<std::size_t>(seen.intern(state)) == passed.states.size();
    if (isNew) passed.states.push_back(std::move(state));
  }
  return passed;
}

}  // namespace impcheck
