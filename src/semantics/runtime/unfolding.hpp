#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// What an `if` that came from unfolding a loop remembers, in its otherwise unused `var()`.
/// Fuel is spent when a guard is true, which the small-step rules learn only at that `if`.
enum class LoopTest : std::uint32_t { None, While, Repeat };

inline LoopTest loopTestOf(const Node& conditional) {
  return static_cast<LoopTest>(conditional.var());
}

/// What a loop steps to. `add` puts a node in the arena.
///
///     while b do c      →  if b then (c; while b do c) else skip
///     repeat c until b  →  c; if b then skip else (repeat c until b)
template <class Add>
TermId unfoldLoop(TermId loop, Node node, Add add) {
  const TermId skip = add(Node(Kind::Skip));
  if (node.kind() == Kind::While) {
    const TermId again = add(Node(Kind::Seq, node.second(), loop));
    return add(Node(Kind::If, static_cast<Var>(LoopTest::While), node.first(), again, skip));
  }
  const TermId test =
      add(Node(Kind::If, static_cast<Var>(LoopTest::Repeat), node.second(), skip, loop));
  return add(Node(Kind::Seq, node.first(), test));
}

}  // namespace impcheck
