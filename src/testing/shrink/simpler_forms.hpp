#pragma once

#include <vector>

#include "testing/space/case_space.hpp"

// Edits of the constructs of the wider language that no cut or small term makes. They keep sorts,
// but not always the other rules of `isWellFormed`.

namespace impcheck {

/// Simpler constructs with the same parts, such as `while b do c` for `do b -> c od`. For the link
/// of a list, it is the list without that link.
std::vector<TermId> simplerForms(const CaseSpace& space, Terms& terms, TermId term);

/// `command` without one parameter of every procedure that has this name, and without the argument
/// for it in each call.
TermId withoutParameter(Terms& terms, TermId command, Var procedure, std::size_t place);

}  // namespace impcheck
