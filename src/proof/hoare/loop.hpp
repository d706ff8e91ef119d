#pragma once

#include <span>

#include "language/terms/term.hpp"

namespace impcheck {

/// A `while` or a `repeat`, with or without annotations, taken apart. Its head is where its
/// invariant holds: before the test of a `while`, and before the body of a `repeat`.
struct Loop {
  TermId written = noTerm;
  bool testsFirst = true;
  TermId guard = noTerm;
  TermId body = noTerm;
  TermId invariant = noTerm;
  TermId variant = noTerm;
  std::size_t line = 0;  ///< 0 unless it has an invariant or a variant
};

Loop loopAt(const Terms& terms, TermId command);

/// Whether the loop has a variant of which conditions can be made. Without an invariant, its old
/// value is saved by an assignment, which has to be able to hold it.
bool hasUsableVariant(const Terms& terms, const Loop& loop);

/// Whether every way through `command` meets an assertion or an invariant.
bool cutsEveryPath(const Terms& terms, TermId command);

/// `command`, which has no annotations, annotated with what holds at the test of each loop, in the
/// order in which the loops start. A loop whose invariant is `noTerm` or missing gets none.
TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants);

}  // namespace impcheck
