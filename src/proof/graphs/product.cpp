#include "proof/graphs/product.hpp"

#include <algorithm>
#include <tuple>

namespace impcheck::prove {
namespace {

enum class Progress : std::uint8_t { Stays, Leaves, Ends };

Progress progressOf(const Graph& graph, const Edge& edge) {
  if (Graph::isEnding(edge.to)) return Progress::Ends;
  return graph.isWithin(edge.to, edge.from) ? Progress::Stays : Progress::Leaves;
}

/// Where one program is. A waiting program's state does not change, so neither does its next step.
struct Position {
  std::size_t place = Graph::entry;
  /// Its next step is known to make at least this progress.
  Progress least = Progress::Stays;
  std::size_t stride = 1;

  auto key() const { return std::tuple(place, least, stride); }
};

/// Merges the edges that have the same ends.
std::vector<Edge> joined(const std::vector<Edge>& edges) {
  std::vector<Edge> result;
  for (const Edge& edge : edges) {
    if (edge.flow.reached.isFalse()) continue;
    const auto twin = std::ranges::find_if(
        result, [&](const Edge& other) { return other.from == edge.from && other.to == edge.to; });
    if (twin == result.end()) {
      result.push_back(edge);
    } else {
      twin->flow = merged(twin->flow, edge.flow);
    }
  }
  return result;
}

/// Replaces each `chosen` edge by itself followed by each edge of `graph` that can come next.
std::vector<Edge> extended(const std::vector<Edge>& edges, const Graph& graph,
                           const std::function<bool(const Edge&)>& chosen) {
  std::vector<Edge> result;
  for (const Edge& edge : edges) {
    if (!chosen(edge)) {
      result.push_back(edge);
      continue;
    }
    for (const Edge& next : graph.edgesFrom(edge.to))
      result.push_back({edge.from, next.to, edge.flow.then(next.flow)});
  }
  return joined(result);
}

bool isInnermost(const Graph& graph, std::size_t place) {
  return place >= Graph::firstInner &&
         std::ranges::none_of(graph.locations,
                              [&](const Location& other) { return other.parent == place; });
}

class Product {
 public:
  Product(const Problem& problem, const Alignment& alignment)
      : problem_(problem), alignment_(alignment) {}

  Graph run() {
    product_.outputs = problem_.outputs();
    pairs_.resize(Graph::firstInner);
    for (std::size_t place = 0; place < pairs_.size(); ++place) {
      if (!Graph::isEnding(place)) expand(place);
    }
    const Flow start{problem_.start, problem_.copied};
    for (Edge& edge : product_.edges) {
      if (edge.from == Graph::entry) edge.flow = start.then(edge.flow);
    }
    std::erase_if(product_.edges, [](const Edge& edge) { return edge.flow.reached.isFalse(); });
    return sliced(std::move(product_));
  }

 private:
  using Pair = std::array<Position, 2>;
  /// Which programs step, and what is known about the next step of one that waits.
  struct Turn {
    bool left = true;
    bool right = true;
    Progress waiting = Progress::Stays;
  };

  const Alignment::Side& side(std::size_t index) const {
    return index == 0 ? alignment_.left : alignment_.right;
  }

  std::vector<Edge> stepsFrom(std::size_t index, const Position& position) const {
    const Graph& graph = side(index).graph;
    if (position.place == Graph::endless)
      return {{Graph::endless, Graph::endless, {problem_.pool().truth(true)}}};
    std::vector<Edge> steps = graph.edgesFrom(position.place);
    for (std::size_t i = 1; i < position.stride; ++i)
      steps = extended(steps, graph, &Edge::repeats);
    return steps;
  }

  Turn turnOf(const Edge& left, const Edge& right) const {
    const auto only = [](bool leftSide, Progress waiting = Progress::Stays) {
      return Turn{leftSide, !leftSide, waiting};
    };
    if (left.to == Graph::endless || right.to == Graph::endless) return {};
    const Progress a = progressOf(side(0).graph, left);
    const Progress b = progressOf(side(1).graph, right);
    const Pace pace = alignment_.pace;
    if (pace == Pace::Iterations) {
      const bool leftIdle = a != Progress::Ends && !left.repeats();
      const bool rightIdle = b != Progress::Ends && !right.repeats();
      if (leftIdle != rightIdle) return only(leftIdle);
    }
    if ((a == Progress::Ends) != (b == Progress::Ends))
      return only(b == Progress::Ends, Progress::Ends);
    if (a == Progress::Ends || pace == Pace::LockStep || pace == Pace::Iterations) return {};
    if (pace == Pace::InTurn || side(0).graph.isWithin(left.from, side(0).alone)) return only(true);
    if (side(1).graph.isWithin(right.from, side(1).alone)) return only(false);
    const std::size_t leftDepth = side(0).graph.depthOf(left.from);
    const std::size_t rightDepth = side(1).graph.depthOf(right.from);
    if (leftDepth != rightDepth) return only(leftDepth > rightDepth);
    return a == b ? Turn() : only(a == Progress::Stays, Progress::Leaves);
  }

  std::size_t placeOf(Pair pair) {
    constexpr std::size_t mostLocations = 300;
    Location location{.leftPlace = pair[0].place};
    for (std::size_t index = 0; index < 2; ++index) {
      Position& own = pair.at(index);
      const Graph& graph = side(index).graph;
      if (own.least == Progress::Stays) {
        const bool strides =
            pair.at(1 - index).place == side(index).against && isInnermost(graph, own.place);
        own.stride = strides ? side(index).stride : 1;
      }
      const std::vector<Edge> steps = graph.edgesFrom(own.place);
      if (std::ranges::all_of(
              steps, [&](const Edge& step) { return progressOf(graph, step) >= own.least; })) {
        own.least = Progress::Stays;  // every step makes this progress, so it adds no information
      }
      (index == 0 ? location.left : location.right) = graph.locations[own.place].left;
      (index == 0 ? location.leftWaits : location.rightWaits) = own.least != Progress::Stays;
    }
    const auto [entry, added] =
        places_.emplace(std::pair(pair[0].key(), pair[1].key()), pairs_.size());
    if (added) {
      if (pairs_.size() == mostLocations) throw Intractable("the product is too large");
      pairs_.push_back(pair);
      product_.locations.push_back(location);
    }
    return entry->second;
  }

  void expand(std::size_t place) {
    const Pair pair = pairs_[place];
    std::array<std::vector<Edge>, 2> steps;
    std::array<std::size_t, 2> counts{};
    for (std::size_t index = 0; index < 2; ++index) {
      steps.at(index) = stepsFrom(index, pair.at(index));
      counts.at(index) = steps.at(index).size();
      std::erase_if(steps.at(index), [&](const Edge& step) {
        return progressOf(side(index).graph, step) < pair.at(index).least;
      });
    }
    // For a step that one program takes alone: the steps of the other that wait for it.
    std::map<std::tuple<std::size_t, std::size_t, std::size_t>, Exprs> waiting;
    for (std::size_t i = 0; i < steps[0].size(); ++i) {
      for (std::size_t j = 0; j < steps[1].size(); ++j) {
        const std::array<const Edge*, 2> both{&steps[0][i], &steps[1][j]};
        if ((both[0]->flow.reached & both[1]->flow.reached).isFalse()) continue;
        const Turn turn = turnOf(*both[0], *both[1]);
        if (turn.left && turn.right) {
          stepTogether(place, *both[0], *both[1]);
          continue;
        }
        const std::size_t mover = turn.left ? 0 : 1;
        Pair next = pair;
        next.at(mover) = {both.at(mover)->to};
        next.at(1 - mover).least = std::max(pair.at(1 - mover).least, turn.waiting);
        waiting[{mover, turn.left ? i : j, placeOf(next)}].push_back(
            both.at(1 - mover)->flow.reached);
      }
    }
    for (const auto& [key, guards] : waiting) {
      const auto [mover, step, target] = key;
      Flow flow = steps.at(mover)[step].flow;
      if (guards.size() < counts.at(1 - mover))
        flow.reached = flow.reached & anyOf(problem_.pool(), guards);
      product_.add({place, target, flow, mover == 0, mover == 1});
    }
  }

  void stepTogether(std::size_t place, const Edge& left, const Edge& right) {
    if (Graph::isEnding(left.to) && Graph::isEnding(right.to)) {
      const Expr broken = problem_.violation(Graph::endingAt(left.to), left.flow,
                                             Graph::endingAt(right.to), right.flow);
      return product_.add({place, Graph::violated, {broken}});
    }
    Flow flow{left.flow.reached & right.flow.reached, left.flow.values};
    flow.values.insert(right.flow.values.begin(), right.flow.values.end());
    product_.add({place, placeOf({Position{left.to}, Position{right.to}}), flow});
  }

  const Problem& problem_;
  const Alignment& alignment_;
  Graph product_;
  std::vector<Pair> pairs_;
  std::map<std::pair<decltype(Position().key()), decltype(Position().key())>, std::size_t> places_;
};

}  // namespace

Graph productOf(const Problem& problem, const Alignment& alignment) {
  return Product(problem, alignment).run();
}

Graph peeled(const Graph& graph) {
  return {
      graph.locations,
      extended(graph.edges, graph,
               [&](const Edge& edge) { return !edge.repeats() && isInnermost(graph, edge.to); }),
      graph.outputs};
}

Graph peeledAtEnd(const Graph& graph) {
  std::vector<Edge> edges;
  for (const Edge& edge : graph.edges) {
    if (!edge.repeats() || !isInnermost(graph, edge.from)) {
      edges.push_back(edge);
      continue;
    }
    for (const Edge& next : graph.edgesFrom(edge.to)) {
      const Flow ahead = next.repeats() ? Flow{next.flow.reached} : next.flow;
      edges.push_back({edge.from, next.to, edge.flow.then(ahead)});
    }
  }
  return {graph.locations, joined(edges), graph.outputs};
}

}  // namespace impcheck::prove
