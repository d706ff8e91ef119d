#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// Stands for the name of `throw` on its own, which is `exception`.
constexpr Var unnamedException{UINT32_MAX};

/// The exception that a `Throw` or `ThrowNamed` raises, or that a `CatchNamed` waits for.
inline Var exceptionOf(const Terms& terms, const Node& node) {
  const bool named = node.kind() != Kind::Throw && terms.name(node.var()) != "exception";
  return named ? node.var() : unnamedException;
}
inline std::string_view nameOfException(const Terms& terms, Var exception) {
  return exception == unnamedException ? std::string_view("exception") : terms.name(exception);
}
/// Whether a `Catch` or `CatchNamed` takes this exception.
inline bool catches(const Terms& terms, const Node& handler, Var exception) {
  return handler.kind() == Kind::Catch || exceptionOf(terms, handler) == exception;
}

/// The first `break` or `continue` of `command` that no loop within it takes; `noTerm` if there is
/// none.
TermId freeJumpIn(const Terms& terms, TermId command);

}  // namespace impcheck
