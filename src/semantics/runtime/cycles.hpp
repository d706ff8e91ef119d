#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace impcheck {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// The vertices of some cycle that vertex 0 reaches, in order; empty if there is none.
/// The edges must be sorted by their source.
std::vector<std::uint32_t> findCycle(std::size_t vertexCount, const std::vector<Edge>& edges);

/// Every vertex that lies on some cycle, in order.
std::vector<std::uint32_t> verticesOnCycles(std::size_t vertexCount,
                                            const std::vector<Edge>& edges);

/// The vertices of a shortest cycle through `start`, from there on. Requires that there is one.
std::vector<std::uint32_t> shortestCycle(std::size_t vertexCount, const std::vector<Edge>& edges,
                                         std::uint32_t start);

/// For each vertex, a number below `vertexCount` that it shares with just the vertices that it
/// reaches and is reached from.
std::vector<std::uint32_t> strongComponents(std::size_t vertexCount,
                                            const std::vector<Edge>& edges);

}  // namespace impcheck
