#pragma once

#include <set>

#include "language/bodies/body_layout.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// The global variables that have a declaration.
std::set<Var> declaredVariables(const Assembly& assembly, const Terms& terms);

/// Warns of misleading declarations of global variables: ones that leave a variable out, overwrite
/// an input, or hide that a variable is unset. Those of the program's header need none.
void warnOfDeclarations(const Assembly& assembly, const Names& headerNames, TermBuilder& builder);

}  // namespace impcheck
