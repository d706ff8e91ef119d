#include "semantics/relations/reduction_graph.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

void ReductionGraph::explore(TermId term, const State& state, const Budget& budget, Orders orders) {
  // Time and memory go with the size of the terms, and not only with their number.
  constexpr std::size_t nodesPerTerm = 400;
  constexpr std::size_t mostNodesSeen = 100'000'000;
  constexpr std::size_t mostNodesMade = std::size_t{1} << 22;
  constexpr std::size_t mostStepsOfOneTerm = 200;
  known_.clear();
  reducts_.clear();
  edges_.clear();
  rules_.clear();
  nodesSeen_ = 0;
  mostNodes_ = mostNodesFrom(sizeOf(terms_, term), budget);
  reach(term, shapeOf(terms_, term, mostNodes_).value_or(TermShape{}), 0);
  const std::size_t arenaLimit = terms_.size() + mostNodesMade;
  const std::size_t workLimit = std::min(mostNodesSeen, nodesPerTerm * budget.configurations);
  for (Vertex vertex = 0; vertex < reducts_.size(); ++vertex) {
    if (reducts_.size() > budget.configurations || nodesSeen_ > workLimit ||
        terms_.size() > arenaLimit) {
      reducts_[vertex].halt = orders == Orders::All ? Halt::SearchSize : Halt::TermSize;
    } else if (vertex % 64 == 63 && budget.overdue()) {
      for (; vertex < reducts_.size(); ++vertex) reducts_[vertex].halt = Halt::Deadline;
    } else {
      expand(vertex, state, budget, orders == Orders::Normal ? 1 : mostStepsOfOneTerm);
    }
  }
}

void ReductionGraph::expand(Vertex vertex, const State& state, const Budget& budget,
                            std::size_t mostSteps) {
  const Reduct here = reducts_[vertex];
  const auto& steps = order_.steps(here.term, &state, budget, mostSteps);
  const Kind kind = terms_.kind(here.term);
  const bool isStuck = steps.empty() && kind != Kind::Num && kind != Kind::Fun;
  Halt halt = isStuck || !order_.obstacle().isKnown() ? order_.obstacle().halt : Halt::None;
  if (mostSteps > 1 && steps.size() == mostSteps) halt = Halt::SearchSize;
  const auto firstEdge = static_cast<std::ptrdiff_t>(edges_.size());
  for (const AnyOrder::Step& step : steps) {
    const std::optional<TermShape> shape = shapeOf(terms_, step.next, mostNodes_);
    nodesSeen_ += shape ? shape->nodes : mostNodes_;
    if (!shape || (step.calls && here.calls >= budget.fuel)) {
      halt = shape ? Halt::CallFuel : Halt::TermSize;
      continue;
    }
    const Edge edge(vertex, reach(step.next, *shape, here.calls + (step.calls ? 1 : 0)));
    if (std::find(edges_.begin() + firstEdge, edges_.end(), edge) != edges_.end()) continue;
    edges_.push_back(edge);
    rules_.push_back(step.rule);
  }
  reducts_[vertex].halt = halt;
  reducts_[vertex].unset = order_.obstacle().unset;
}

ReductionGraph::Vertex ReductionGraph::reach(TermId term, const TermShape& shape,
                                             std::uint64_t calls) {
  const auto fresh = static_cast<Vertex>(reducts_.size());
  const Vertex vertex = known_.intern(shape.hash, fresh, [&](Vertex known) {
    return sameUpToRenaming(terms_, reducts_[known].term, terms_, term);
  });
  if (vertex == fresh) reducts_.push_back({term, calls});
  return vertex;
}

bool ReductionGraph::isComplete() const {
  return std::ranges::all_of(reducts_, [](const Reduct& reduct) { return reduct.isExplored(); });
}

std::vector<ReductionGraph::Vertex> ReductionGraph::deadEnds() const {
  const std::vector<std::uint32_t> component = strongComponents(reducts_.size(), edges_);
  std::vector<bool> passedOver(reducts_.size());
  for (const auto& [from, to] : edges_) {
    if (component[from] != component[to]) passedOver[component[from]] = true;
  }
  for (Vertex vertex = 0; vertex < reducts_.size(); ++vertex) {
    if (!reducts_[vertex].isExplored()) passedOver[component[vertex]] = true;
  }
  std::vector<Vertex> ends;
  for (Vertex vertex = 0; vertex < reducts_.size(); ++vertex) {
    if (!passedOver[component[vertex]]) ends.push_back(vertex);
    passedOver[component[vertex]] = true;
  }
  return ends;
}

Outcome ReductionGraph::outcome(const State& state) const {
  for (const Reduct& reduct : reducts_) {
    if (reduct.halt != Halt::None) return {.halt = reduct.halt, .unset = reduct.unset};
  }
  const Reduct& last = reducts_.back();
  if (edges_.size() == reducts_.size()) return {.halt = Halt::Cycle};
  Outcome result{.state = state, .iterations = last.calls, .calls = last.calls};
  if (terms_.kind(last.term) == Kind::Fun) {
    result.function = functionValueOf(terms_, last.term, order_.operators());
  } else {
    result.value = order_.operators().literal(terms_.valueOf(terms_[last.term]));
  }
  return result;
}

}  // namespace impcheck
