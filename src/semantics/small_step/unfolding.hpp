#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// What an `if` that came from unfolding a loop has in its `var()`, which it does not use
/// otherwise. Fuel is spent when a guard is true, which the small-step rules learn only at that
/// `if`.
constexpr Var ofUnfoldedLoop{1};

inline bool isFromLoop(const Node& node) { return node.var() == ofUnfoldedLoop; }

/// What a loop steps to. `add` puts a node in the arena.
///
///     while b do c          →  if b then (c; while b do c) else skip
///     loop b do c1 step c2  →  if b then ((c1; c2); loop b do c1 step c2) else skip
template <class Add>
TermId unfoldLoop(TermId loop, Node node, Add add) {
  const TermId skip = add(Node(Kind::Skip));
  const TermId round = node.kind() == Kind::While
                           ? node.second()
                           : add(Node(Kind::Seq, node.second(), node.third()));
  const TermId again = add(Node(Kind::Seq, round, loop));
  return add(Node(Kind::If, ofUnfoldedLoop, node.first(), again, skip));
}

}  // namespace impcheck
