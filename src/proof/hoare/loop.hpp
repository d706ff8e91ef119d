#pragma once

#include <span>

#include "language/lowering/loop_parts.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// A loop, with or without annotations, taken apart. Its head is where its invariant holds: before
/// the test if it tests first, and otherwise before the body.
struct Loop : LoopParts {
  TermId written = noTerm;
  TermId invariant = noTerm;
  TermId variant = noTerm;
  std::size_t line = 0;  ///< 0 unless it has an invariant or a variant
};

/// Whether a command is a loop with one test and one body, perhaps with annotations.
bool isPlainLoop(const Terms& terms, TermId command);
/// Requires a command for which `isPlainLoop` holds.
Loop loopAt(const Terms& terms, TermId command);

/// Whether conditions can be made for the loop's variant. Without an invariant, an assignment saves
/// the variant's old value, so the variant must be a program expression.
bool hasUsableVariant(const Terms& terms, const Loop& loop);

/// Whether every way through `command` meets an assertion or an invariant.
bool cutsEveryPath(const Terms& terms, TermId command);

/// `command`, which has no annotations, annotated with what holds at the test of each loop, in the
/// order in which the loops start. A loop whose invariant is `noTerm` or missing gets none.
TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants);

}  // namespace impcheck
