#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// What an `if` that came from unfolding a loop has in its `var()`, which it does not use
/// otherwise. Fuel is spent when a guard is true, which the small-step rules learn only at that
/// `if`.
constexpr Var ofUnfoldedLoop{1};

inline bool isFromLoop(const Node& node) { return node.var() == ofUnfoldedLoop; }

/// What a loop steps to, given its `round` and the node that `joins` that to the next one. `add`
/// puts a node in the arena.
///
///     while b do c  →  if b then (c; while b do c) else skip
template <class Add>
TermId unfoldLoop(TermId loop, TermId guard, TermId round, Node joins, Add add) {
  const TermId skip = add(Node(Kind::Skip));
  joins.setChild(0, round);
  joins.setChild(1, loop);
  return add(Node(Kind::If, ofUnfoldedLoop, guard, add(joins), skip));
}

}  // namespace impcheck
