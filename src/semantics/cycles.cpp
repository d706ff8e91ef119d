#include "semantics/cycles.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>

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

}  // namespace

std::vector<std::uint32_t> findCycle(std::size_t vertexCount, const std::vector<Edge>& edges) {
  // Every cycle has an edge that does not lead to a later vertex, and most searches have none.
  if (std::all_of(edges.begin(), edges.end(), [](Edge edge) { return edge.first < edge.second; })) {
    return {};
  }
  const Graph graph(boost::edges_are_sorted, edges.begin(), edges.end(),
                    static_cast<std::uint32_t>(vertexCount));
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

}  // namespace impcheck
