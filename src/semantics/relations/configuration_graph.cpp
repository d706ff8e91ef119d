#include "semantics/relations/configuration_graph.hpp"

#include <algorithm>
#include <stdexcept>

namespace impcheck {

void ConfigurationGraph::run(TermId term, const State& initial, const Budget& budget,
                             Outcomes& outcomes) {
  const ScratchTerms scratch(terms_);
  explore(term, initial, budget, outcomes);
}

void ConfigurationGraph::explore(TermId term, const State& initial, const Budget& budget,
                                 Outcomes& outcomes) {
  // Many threads make many edges and terms for each configuration, so those count too.
  constexpr std::size_t edgesPerConfiguration = 8;
  constexpr std::size_t termsPerConfiguration = 4;
  // A call copies a whole body.
  constexpr std::size_t termsPerCall = 100;
  constexpr std::size_t termsOfAllCalls = std::size_t{1} << 22;
  constexpr std::size_t clockInterval = 1 << 10;
  states_.clear();
  known_.clear();
  vertices_.clear();
  edges_.clear();
  ends_.clear();
  outcomes.clear();
  dropped_.reset();
  reach(stepper_.start(term, budget, initial), states_.intern(initial), 0, 0, 0);
  const std::size_t mostTerms = terms_.size() + termsPerConfiguration * budget.configurations;
  const std::size_t mostTermsWithCalls =
      mostTerms + std::min(termsOfAllCalls, termsPerCall * budget.configurations);
  Halt cutOff = Halt::None;
  for (Vertex vertex = 0; vertex < vertices_.size(); ++vertex) {
    if (vertices_.size() > budget.configurations || states_.outgrows(budget.configurations) ||
        edges_.size() > edgesPerConfiguration * budget.configurations ||
        terms_.size() > (vertices_[vertex].calls > 0 ? mostTermsWithCalls : mostTerms)) {
      cutOff = Halt::SearchSize;
    }
    if (vertex % clockInterval == clockInterval - 1 && budget.overdue()) cutOff = Halt::Deadline;
    if (cutOff != Halt::None && vertices_[vertex].term != noTerm) {
      haltAt(vertex, cutOff, outcomes);
    } else {
      expand(vertex, budget, outcomes);
    }
  }
  addCycles(outcomes);
  if (stepper_.hasSampled()) outcomes.markAsSample();
  if (dropped_ && outcomes.size() == 0) {
    outcomes.addHalted(Halt::Dropped);
    ends_.push_back(*dropped_);
    firstCycleOutcome_ = SIZE_MAX;
  }
}

/// A single step may have diverged already, in the calls of its expression. Runs that print before
/// they go round differ in that output.
void ConfigurationGraph::addCycles(Outcomes& outcomes) {
  firstCycleOutcome_ = outcomes.size();
  std::vector<Vertex> cycle = findCycle(vertices_.size(), edges_);
  if (cycle.empty()) return;
  cycle = {*std::ranges::min_element(cycle)};
  if (states_.hasStreams()) cycle = verticesOnCycles(vertices_.size(), edges_);
  for (const Vertex vertex : cycle) {
    outcomes.addHalted(Halt::Cycle, {}, states_.streamsOf(vertices_[vertex].state));
    ends_.resize(outcomes.size(), vertex);
  }
}

ConfigurationGraph::Vertex ConfigurationGraph::reach(TermId term, StateId state, Vertex parent,
                                                     std::uint64_t iterations,
                                                     std::uint64_t calls) {
  const auto fresh = static_cast<Vertex>(vertices_.size());
  const std::size_t hash = mixHash(mixHash(1, slot(term)), static_cast<std::size_t>(state));
  const Vertex vertex = known_.intern(hash, fresh, [&](Vertex known) {
    return vertices_[known].term == term && vertices_[known].state == state;
  });
  if (vertex == fresh) vertices_.push_back({term, state, parent, Halt::None, iterations, calls});
  return vertex;
}

/// Requires `current_` to hold the state `before`.
StateId ConfigurationGraph::after(const Transition& transition, StateId before) {
  if (transition.after != nullptr) [[unlikely]]
    return states_.intern(*transition.after);
  if (transition.value.isNone()) return before;
  Integer old = std::exchange(current_[transition.written], transition.value);
  const StateId state = states_.intern(current_);
  current_[transition.written] = std::move(old);
  return state;
}

void ConfigurationGraph::haltAt(Vertex vertex, Halt why, Outcomes& outcomes) {
  vertices_[vertex].halt = why;
  if (why == Halt::Dropped) {
    dropped_ = dropped_.value_or(vertex);
    return;
  }
  outcomes.addHalted(why, stepper_.unsetVariable(), states_.streamsOf(vertices_[vertex].state));
  ends_.resize(outcomes.size(), vertex);
}

void ConfigurationGraph::expand(Vertex vertex, const Budget& budget, Outcomes& outcomes) {
  const Configuration here = vertices_[vertex];
  states_.load(here.state, current_);
  const Completion completion =
      here.term == noTerm ? Completion::Normal : completionOf(terms_, here.term);
  if (completion != Completion::Normal && completion != Completion::Exit) [[unlikely]] {
    Outcome& raised = outcomes.append() = {.completion = completion,
                                           .state = current_,
                                           .iterations = here.iterations,
                                           .calls = here.calls};
    if (completion == Completion::Throw) raised.exception = exceptionOf(terms_, terms_[here.term]);
    return ends_.push_back(vertex);
  }
  const Integer value = here.term == noTerm ? Integer::none() : stepper_.valueOf(here.term);
  const bool isFunction = here.term != noTerm && terms_.kind(here.term) == Kind::Fun;
  const bool isFinal = here.term == noTerm || !value.isNone() || isFunction;
  if (isFinal) {
    outcomes.addFinal(current_, value, here.iterations, here.calls,
                      isFunction ? functionValueOf(terms_, here.term, operators_) : nullptr);
    ends_.push_back(vertex);
    if (here.term == noTerm) return;
  }
  const std::vector<Transition>& transitions = stepper_.successors(here.term, current_);
  const Halt obstacle = stepper_.obstacle();
  if (obstacle >= Halt::Cycle || (transitions.empty() && !isFinal)) {
    haltAt(vertex, obstacle == Halt::None ? Halt::NoRule : obstacle, outcomes);
  }
  const auto firstEdge = static_cast<std::ptrdiff_t>(edges_.size());
  for (const Transition& transition : transitions) {
    if (transition.fuel() > budget.fuel - here.iterations) {
      haltAt(vertex, transition.iterates ? Halt::Fuel : Halt::CallFuel, outcomes);
      continue;
    }
    const Edge edge(vertex,
                    reach(transition.next, after(transition, here.state), vertex,
                          here.iterations + transition.fuel(), here.calls + transition.calls));
    if (std::find(edges_.begin() + firstEdge, edges_.end(), edge) == edges_.end()) {
      edges_.push_back(edge);
    }
  }
}

State ConfigurationGraph::state(Vertex vertex) const {
  State state;
  states_.load(vertices_[vertex].state, state);
  return state;
}

std::vector<ConfigurationGraph::Step> ConfigurationGraph::stepsFrom(Vertex source) {
  std::vector<Step> steps;
  const Configuration here = vertices_[source];
  const auto first = std::lower_bound(edges_.begin(), edges_.end(), source,
                                      [](Edge edge, Vertex vertex) { return edge.first < vertex; });
  if (first == edges_.end() || first->first != source) return steps;
  states_.load(here.state, current_);
  const std::vector<Transition>& transitions = stepper_.successors(here.term, current_);
  for (auto edge = first; edge != edges_.end() && edge->first == source; ++edge) {
    const Configuration& target = vertices_[edge->second];
    for (const Transition& transition : transitions) {
      if (transition.next == target.term && after(transition, here.state) == target.state) {
        steps.push_back(
            {stepper_.rulesOf(transition), transition.redex, edge->second, transition.chosen});
        break;
      }
    }
  }
  return steps;
}

ConfigurationGraph::Step ConfigurationGraph::stepBetween(Vertex source, Vertex target) {
  for (Step& step : stepsFrom(source)) {
    if (step.target == target) return std::move(step);
  }
  throw std::logic_error("an edge of the configuration graph is no step");
}

std::vector<ConfigurationGraph::Step> ConfigurationGraph::runTo(std::size_t outcome) {
  std::vector<Step> steps;
  for (Vertex vertex = ends_.at(outcome); vertex != 0; vertex = vertices_[vertex].parent) {
    steps.push_back(stepBetween(vertices_[vertex].parent, vertex));
  }
  std::ranges::reverse(steps);
  if (outcome >= firstCycleOutcome_) {
    // The cycle that the search met first may wander through every thread before it closes.
    const std::vector<Vertex> cycle = shortestCycle(vertices_.size(), edges_, ends_[outcome]);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      steps.push_back(stepBetween(cycle[i], cycle[(i + 1) % cycle.size()]));
    }
  }
  return steps;
}

}  // namespace impcheck
