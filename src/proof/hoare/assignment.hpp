#pragma once

#include <vector>

#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// Whether a command does nothing but assign to variables, cells or arrays.
bool isAssignment(Kind kind);

/// The single assignments of such a command, from left to right.
std::vector<Node> targetsOf(const Terms& terms, const Node& assignment);

/// The substitution of the axiom for assignment: a term that is, before `assignment`, what `term`
/// is after it, provided that the assignment does not get stuck. After `a[i] := e`, each `a[k]`
/// becomes `(if k = i then e else a[k])`. Gives `noTerm` if the result would be very large.
TermId beforeAssignment(Terms& terms, const Settings& settings, const Node& assignment,
                        TermId term);

}  // namespace impcheck
