#include "semantics/runtime/term_growth.hpp"

#include <algorithm>

#include "semantics/runtime/intern_table.hpp"

namespace impcheck {
namespace {

constexpr std::uint64_t workBetweenLooks = 1 << 14;

bool addToShape(const Terms& terms, TermId term, std::size_t mostNodes, std::size_t height,
                TermShape& shape) {
  if (++shape.nodes > mostNodes || height > limits::height) return false;
  const Node& node = terms[term];
  const bool isNumeral = node.kind() == Kind::Num;
  shape.hash = mixHash(shape.hash, isNumeral ? terms.valueOf(node).hash() : node.kind().code);
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    if (!addToShape(terms, node.child(i), mostNodes, height + 1, shape)) return false;
  }
  return true;
}

}  // namespace

std::size_t mostNodesFrom(std::size_t nodes, const Budget& budget) {
  constexpr std::size_t nodesPerConfiguration = 8;
  constexpr std::size_t copiesOfTheStart = 4;
  return nodesPerConfiguration * std::clamp<std::size_t>(budget.configurations, 1000, 125'000) +
         copiesOfTheStart * nodes;
}

std::optional<TermShape> shapeOf(const Terms& terms, TermId term, std::size_t mostNodes) {
  TermShape shape;
  return addToShape(terms, term, mostNodes, 1, shape) ? std::optional(shape) : std::nullopt;
}

void WorkMeter::start(std::size_t nodes) {
  mostNodes_ = mostNodesFrom(nodes, run_.budget());
  used_ = 0;
  nextLook_ = workBetweenLooks;
}

bool WorkMeter::mayGoOn() {
  // Enough for a few of the largest terms, and for a small one at every unit of fuel.
  constexpr std::uint64_t largestTerms = 32;
  constexpr std::uint64_t nodesPerCall = 48;
  const std::uint64_t free = largestTerms * mostNodes_;
  if (used_ > free && (used_ - free) / nodesPerCall > run_.budget().fuel) {
    return run_.halt(Halt::TermSize);
  }
  nextLook_ = used_ + workBetweenLooks;
  return !run_.budget().overdue() || run_.halt(Halt::Deadline);
}

}  // namespace impcheck
