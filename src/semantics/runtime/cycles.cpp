#include "semantics/runtime/cycles.hpp"

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/strong_components.hpp>

namespace impcheck {
namespace {

using Graph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::uint32_t, std::uint32_t>;

/// Keeps the path of a depth-first search, and copies out the first cycle that it closes.
struct CycleCatcher : boost::default_dfs_visitor {
  std::vector<std::uint32_t>* path = nullptr;
  std::vector<std::uint32_t>* cycle = nullptr;

  // NOLINTBEGIN(readability-identifier-naming): Boost.Graph calls these by name
  void discover_vertex(std::uint32_t vertex, const Graph& /*graph*/) const {
    path->push_back(vertex);
  }
  void finish_vertex(std::uint32_t /*vertex*/, const Graph& /*graph*/) const { path->pop_back(); }
  void back_edge(Graph::edge_descriptor edge, const Graph& graph) const {
    if (!cycle->empty()) return;
    cycle->assign(std::find(path->begin(), path->end(), boost::target(edge, graph)), path->end());
  }
  // NOLINTEND(readability-identifier-naming)
};

/// Records where a breadth-first search first comes to each vertex from, its root included.
struct ParentRecorder : boost::default_bfs_visitor {
  std::vector<std::uint32_t>* parents = nullptr;

  // NOLINTNEXTLINE(readability-identifier-naming): Boost.Graph calls it by name
  void examine_edge(Graph::edge_descriptor edge, const Graph& graph) const {
    std::uint32_t& parent = (*parents)[boost::target(edge, graph)];
    if (parent == UINT32_MAX) parent = boost::source(edge, graph);
  }
};

Graph graphOf(std::size_t vertexCount, const std::vector<Edge>& edges) {
  return {boost::edges_are_sorted, edges.begin(), edges.end(),
          static_cast<std::uint32_t>(vertexCount)};
}

}  // namespace

std::vector<std::uint32_t> findCycle(std::size_t vertexCount, const std::vector<Edge>& edges) {
  // Every cycle has an edge that does not lead to a later vertex, and most searches have none.
  if (std::all_of(edges.begin(), edges.end(), [](Edge edge) { return edge.first < edge.second; })) {
    return {};
  }
  const Graph graph = graphOf(vertexCount, edges);
  std::vector<std::uint32_t> path;
  std::vector<std::uint32_t> cycle;
  CycleCatcher catcher;
  catcher.path = &path;
  catcher.cycle = &cycle;
  std::vector<boost::default_color_type> colours(vertexCount, boost::white_color);
  boost::depth_first_visit(graph, 0, catcher, colours.data(),
                           [&](std::uint32_t, const Graph&) { return !cycle.empty(); });
  return cycle;
}

std::vector<std::uint32_t> verticesOnCycles(std::size_t vertexCount,
                                            const std::vector<Edge>& edges) {
  const std::vector<std::uint32_t> components = strongComponents(vertexCount, edges);
  std::vector<std::uint32_t> vertices;
  for (const auto& [source, target] : edges) {
    if (components[source] == components[target] && (vertices.empty() || vertices.back() != source))
      vertices.push_back(source);
  }
  return vertices;
}

std::vector<std::uint32_t> shortestCycle(std::size_t vertexCount, const std::vector<Edge>& edges,
                                         std::uint32_t start) {
  std::vector<std::uint32_t> parents(vertexCount, UINT32_MAX);
  ParentRecorder recorder;
  recorder.parents = &parents;
  std::vector<boost::default_color_type> colours(vertexCount, boost::white_color);
  boost::queue<std::uint32_t> queue;
  boost::breadth_first_visit(graphOf(vertexCount, edges), start, queue, recorder, colours.data());
  std::vector<std::uint32_t> cycle{parents[start]};
  while (cycle.back() != start) cycle.push_back(parents[cycle.back()]);
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

std::vector<std::uint32_t> strongComponents(std::size_t vertexCount,
                                            const std::vector<Edge>& edges) {
  std::vector<std::uint32_t> components(vertexCount);
  const Graph graph = graphOf(vertexCount, edges);
  boost::strong_components(graph, boost::make_iterator_property_map(
                                      components.begin(), boost::get(boost::vertex_index, graph)));
  return components;
}

}  // namespace impcheck
