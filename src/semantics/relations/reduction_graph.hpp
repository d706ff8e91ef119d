#pragma once

#include <vector>

#include "semantics/functions/any_order.hpp"
#include "semantics/runtime/cycles.hpp"
#include "semantics/runtime/intern_table.hpp"

namespace impcheck {

/// The terms that an expression of sort `Aexp` reduces to, each once up to renaming, found breadth
/// first. They stay in the arena until the caller releases them.
class ReductionGraph {
 public:
  using Vertex = std::uint32_t;
  /// Whether every redex is followed, or only the leftmost of the outermost.
  enum class Orders : std::uint8_t { All, Normal };

  struct Reduct {
    TermId term = noTerm;
    std::uint64_t calls = 0;
    /// Why some of its steps were not followed, or why it is stuck; `Halt::None` if neither.
    Halt halt = Halt::None;
    Var unset{};

    bool isExplored() const { return halt < Halt::Fuel; }
  };

  ReductionGraph(Terms& terms, const Settings& settings, Substituter replace = substitute)
      : terms_(terms), order_(terms, settings, std::move(replace)) {}

  void explore(TermId term, const State& state, const Budget& budget, Orders orders);

  const std::vector<Reduct>& reducts() const { return reducts_; }
  /// Sorted by source. Two steps from one term to another are one edge.
  const std::vector<Edge>& edges() const { return edges_; }
  std::string_view ruleOf(std::size_t edge) const { return rules_[edge]; }
  bool isComplete() const;
  /// One term from each terminal strongly connected component that was fully explored. Reductions
  /// to two of these can never be joined. If the graph is complete and has just one, every
  /// reduction can be joined there.
  std::vector<Vertex> deadEnds() const;
  /// After exploring normal order: its normal form, or why there is none.
  Outcome outcome(const State& state) const;

 private:
  void expand(Vertex vertex, const State& state, const Budget& budget, std::size_t mostSteps);
  Vertex reach(TermId term, const TermShape& shape, std::uint64_t calls);

  Terms& terms_;
  AnyOrder order_;
  InternTable known_;
  std::vector<Reduct> reducts_;
  std::vector<Edge> edges_;
  std::vector<std::string_view> rules_;
  std::size_t mostNodes_ = 0;
  std::size_t nodesSeen_ = 0;
};

}  // namespace impcheck
