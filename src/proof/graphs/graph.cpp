#include "proof/graphs/graph.hpp"

#include <algorithm>
#include <deque>
#include <iterator>

namespace impcheck::prove {
namespace {

/// A comparison on which `flow` branches; null if there is none.
Expr forkOf(const Flow& flow) {
  Exprs roots = valuesOf(flow.values);
  roots.insert(roots.begin(), flow.reached);
  // A comparison under a quantifier has no one truth value.
  if (std::ranges::any_of(roots, [](Expr a) { return a.has(Trait::Quantified); })) return {};
  for (const Expr fork :
       partsOf(roots, [](Expr part) { return part.op() == Op::Ite || part.op() == Op::Or; })) {
    const Exprs atoms = partsOf({fork.op() == Op::Ite ? fork.arg() : fork}, [](Expr part) {
      return part.isComparison() && !part.has(Trait::Branching);
    });
    if (!atoms.empty()) return atoms.front();
  }
  return {};
}

std::vector<Flow> halvesOf(const Flow& flow) {
  Pool& pool = flow.reached.pool();
  std::vector<Flow> halves;
  if (const Expr fork = forkOf(flow)) {
    for (const Expr side : {fork, ~fork}) {
      Substitution decide({{side, pool.truth(true)}, {~side, pool.truth(false)}});
      Flow& half = halves.emplace_back(Flow{side & decide(flow.reached), flow.values});
      for (auto& entry : half.values) entry.second = decide(entry.second);
    }
    return halves;
  }
  for (const Expr atom : conjuncts(flow.reached)) {
    if (atom.op() != Op::NonZero || atom.has(Trait::Uninterpreted)) continue;
    for (const Expr side : {isPositive(atom.arg()), isNegative(atom.arg())})
      halves.push_back({substituted(flow.reached, {{atom, side}}), flow.values});
    break;
  }
  return halves;
}

}  // namespace

Flow Flow::then(const Flow& next) const {
  const Expr both = reached & substituted(next.reached, values);
  return {both, both.isFalse() ? Assignment() : composed(values, next.values)};
}

Flow merged(const Flow& a, const Flow& b) {
  if (a.reached.isFalse() || b.reached.isFalse()) return a.reached.isFalse() ? b : a;
  Pool& pool = a.reached.pool();
  const Exprs first = conjuncts(a.reached);
  const Exprs second = conjuncts(b.reached);
  Exprs common;
  std::set_intersection(first.begin(), first.end(), second.begin(), second.end(),
                        std::back_inserter(common));
  const auto ownPart = [&](const Exprs& all) {
    Exprs own;
    std::set_difference(all.begin(), all.end(), common.begin(), common.end(),
                        std::back_inserter(own));
    return allOf(pool, own);
  };
  const Expr inFirst = ownPart(first);
  Flow both{allOf(pool, common) & (inFirst | ownPart(second)), a.values};
  both.values.insert(b.values.begin(), b.values.end());
  for (auto& [symbol, value] : both.values)
    value = ite(inFirst, imageOf(a.values, symbol), imageOf(b.values, symbol));
  return both;
}

std::vector<Edge> Graph::edgesFrom(std::size_t place) const {
  std::vector<Edge> out;
  std::ranges::copy_if(edges, std::back_inserter(out),
                       [&](const Edge& edge) { return edge.from == place; });
  return out;
}

bool Graph::isWithin(std::size_t place, std::size_t loop) const {
  while (place != entry && place != loop) place = locations[place].parent;
  return place != entry;
}

std::size_t Graph::depthOf(std::size_t place) const {
  return place < firstInner ? 0 : 1 + depthOf(locations[place].parent);
}

void Graph::add(Edge edge) {
  constexpr std::size_t mostEdges = 3000;
  if (edges.size() >= mostEdges) throw Intractable("the programs have too many paths");
  if (!edge.flow.reached.isFalse()) edges.push_back(std::move(edge));
}

Graph withoutDeadLocations(const Graph& graph, Solver& solver) {
  Graph result = graph;
  std::erase_if(result.edges,
                [&](const Edge& edge) { return solver.impossible(edge.flow.reached); });
  std::set<std::size_t> alive{Graph::entry, Graph::final, Graph::stuck, Graph::dropped};
  for (const Edge& edge : result.edges) {
    for (const Expr output : graph.outputs) {
      if (edge.flow.values.contains(output)) alive.insert(edge.from);
    }
  }
  for (std::size_t known = 0; std::exchange(known, alive.size()) != alive.size();) {
    for (const Edge& edge : result.edges) {
      if (alive.contains(edge.to)) alive.insert(edge.from);
    }
  }
  std::erase_if(result.edges, [&](const Edge& edge) { return !alive.contains(edge.from); });
  for (Edge& edge : result.edges) {
    if (!alive.contains(edge.to)) edge.to = Graph::endless;
  }
  return result;
}

std::vector<ExprSet> liveSymbols(const Graph& graph) {
  std::vector<ExprSet> live(graph.locations.size(), graph.outputs);
  for (bool grew = true; std::exchange(grew, false);) {
    for (auto edge = graph.edges.rbegin(); edge != graph.edges.rend(); ++edge) {
      Exprs needed{edge->flow.reached};
      for (const Expr symbol : live[edge->to]) needed.push_back(imageOf(edge->flow.values, symbol));
      for (const Expr symbol : symbolsOf(needed))
        grew = live[edge->from].insert(symbol).second || grew;
    }
  }
  return live;
}

Graph sliced(Graph graph) {
  ExprSet needed;
  for (ExprSet& live : liveSymbols(graph)) needed.merge(live);
  for (Edge& edge : graph.edges) {
    for (const auto& entry : edge.flow.values) {
      if (!needed.contains(entry.first)) graph.locations[edge.to].stale.insert(entry.first);
    }
    std::erase_if(edge.flow.values,
                  [&](const auto& entry) { return !needed.contains(entry.first); });
  }
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Edge& edge : graph.edges) {
      for (const Expr symbol : graph.locations[edge.from].stale)
        grew = graph.locations[edge.to].stale.insert(symbol).second || grew;
    }
  }
  return graph;
}

std::vector<Flow> casesOf(const Flow& flow, std::size_t most,
                          const std::function<bool(Expr)>& possible) {
  std::vector<Flow> cases;
  std::deque<Flow> pending{flow};
  for (std::size_t splits = 0; !pending.empty(); pending.pop_front()) {
    const bool room = cases.size() + pending.size() < most && ++splits < 8 * most;
    const std::vector<Flow> halves = room ? halvesOf(pending.front()) : std::vector<Flow>();
    if (halves.empty()) cases.push_back(pending.front());
    for (const Flow& half : halves) {
      if (possible(half.reached)) pending.push_back(half);
    }
  }
  return cases;
}

}  // namespace impcheck::prove
