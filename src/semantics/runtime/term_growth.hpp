#pragma once

#include <optional>

#include "language/messages/limits.hpp"
#include "semantics/runtime/execution.hpp"

// Fuel does not bound what calls cost: each may double a term, and by name, a few calls may leave
// a vast sum to work out. These limits do. A run that passes one ends as `out-of-fuel`.

namespace impcheck {

/// How deep an evaluator goes into operands and arguments.
constexpr std::size_t deepestEvaluation = limits::height;

/// The most nodes, written out, that calls may give a term that started with `nodes`.
std::size_t mostNodesFrom(std::size_t nodes, const Budget& budget);

/// What renaming leaves unchanged of a term.
struct TermShape {
  std::size_t nodes = 0;
  std::uint64_t hash = 1;

  friend bool operator==(const TermShape&, const TermShape&) = default;
};

/// Nothing if an expression has more than `mostNodes` nodes, or is taller than input may be.
std::optional<TermShape> shapeOf(const Terms& terms, TermId term, std::size_t mostNodes);

/// Counts the nodes that the evaluation of one expression visits.
class WorkMeter {
 public:
  explicit WorkMeter(Execution& run) : run_(run) {}

  /// Starts on an expression of this size.
  void start(std::size_t nodes);
  std::size_t mostNodes() const { return mostNodes_; }
  /// False, with the run halted, if that is too much or the time is up.
  bool spend(std::size_t nodes) { return (used_ += nodes) < nextLook_ || mayGoOn(); }
  /// Adds to what the next `spend` must answer for.
  void charge(std::size_t nodes) { used_ += nodes; }

 private:
  bool mayGoOn();

  Execution& run_;
  std::size_t mostNodes_ = 0;
  std::uint64_t used_ = 0;
  std::uint64_t nextLook_ = 0;
};

}  // namespace impcheck
