#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// Whether `command` has an invariant, a variant or an assertion between its commands.
bool hasAnnotations(const Terms& terms, TermId command);

/// What is run of `command`; `noTerm` if it is nothing but assertions.
TermId withoutAnnotations(Terms& terms, TermId command);

/// Whether `term` has a form that only assertions may have, so that no evaluator of programs
/// accepts it.
bool hasAssertionForms(const Terms& terms, TermId term);

}  // namespace impcheck
