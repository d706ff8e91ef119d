#pragma once

#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// How two programs take turns. Every alignment is sound; a good one has simple invariants.
struct Alignment {
  enum class Pace : std::uint8_t {
    LockStep,    ///< both step, until one is about to end
    Loops,       ///< also, one that leaves a loop waits for the other, and a deeper one goes alone
    Iterations,  ///< only iterations of innermost loops are taken together
    InTurn,      ///< the left program first
  };
  struct Side {
    Graph graph;
    /// Takes `stride` iterations at once while the other program is at the loop `against`.
    std::size_t stride = 1;
    std::size_t against = Graph::entry;
    /// A loop that has no counterpart, and runs while the other program waits.
    std::size_t alone = Graph::entry;
  };

  Pace pace = Pace::LockStep;
  Side left;
  Side right;
  /// The alignment in words; empty for the obvious one.
  std::string description;
};

using Pace = Alignment::Pace;

/// The product program. It reaches `Graph::violated` if the two programs end in a way that breaks
/// the statement. If it runs for ever with both moving, both diverge.
Graph productOf(const Problem& problem, const Alignment& alignment);

/// The same program, with the first iteration of each innermost loop part of the step into it.
Graph peeled(const Graph& graph);
/// The same program, with the last iteration of each innermost loop part of the step out of it.
Graph peeledAtEnd(const Graph& graph);

}  // namespace impcheck::prove
