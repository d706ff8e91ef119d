#include "proof/graphs/unrolling.hpp"

namespace impcheck::prove {
namespace {

/// Drops the updates on which neither the control flow nor `goal` depends.
Graph slicedFor(Graph graph, Expr goal) {
  graph.edges.push_back({Graph::final, Graph::stuck, {goal}});
  graph = sliced(std::move(graph));
  graph.edges.pop_back();
  return graph;
}

}  // namespace

Unrolling::Unrolling(const Problem& problem) : problem_(problem) {
  const Expr always = problem.pool().truth(true);
  const Expr goal = ~problem.violation(Ending::Final, Ending::Final);
  sides_[0] = {slicedFor(problem.leftGraph(), goal), {{Graph::entry, {always}}}};
  sides_[1] = {slicedFor(problem.rightGraph(), goal), {{Graph::entry, {always, problem.copied}}}};
}

void Unrolling::step(const Shortcut& shortcut) {
  for (Side& side : sides_) {
    std::map<std::size_t, Flow> next;
    const auto arrive = [&](std::size_t place, const Flow& flow) {
      if (flow.reached.isFalse()) return;
      const auto [entry, added] = next.emplace(place, flow);
      if (!added) entry->second = merged(flow, entry->second);
    };
    for (auto& [place, flow] : side.flows) {
      if (Graph::isEnding(place)) arrive(place, flow);
      if (shortcut && place >= Graph::firstInner)
        flow = shortcut(&side == sides_.data(), place, flow);
      for (const Edge& edge : side.graph.edges) {
        if (edge.from == place) arrive(edge.to, flow.then(edge.flow));
      }
    }
    side.flows = std::move(next);
  }
}

Expr Unrolling::running(const Side& side) const {
  Exprs ways;
  for (const auto& [place, flow] : side.flows) {
    if (!Graph::isEnding(place)) ways.push_back(flow.reached);
  }
  return anyOf(problem_.pool(), ways);
}

Expr Unrolling::violation() const {
  Exprs ways;
  for (const auto& [left, leftFlow] : sides_[0].flows) {
    for (const auto& [right, rightFlow] : sides_[1].flows) {
      if (!Graph::isEnding(left) || !Graph::isEnding(right)) continue;
      ways.push_back(
          problem_.violation(Graph::endingAt(left), leftFlow, Graph::endingAt(right), rightFlow));
    }
  }
  return anyOf(problem_.pool(), ways);
}

Expr Unrolling::suspicion() const {
  const Expr left = running(sides_[0]);
  const Expr right = running(sides_[1]);
  Pool& pool = problem_.pool();
  return (pool.truth(problem_.mustEnd(true)) & left & ~right) |
         (pool.truth(problem_.mustEnd(false)) & right & ~left);
}

}  // namespace impcheck::prove
