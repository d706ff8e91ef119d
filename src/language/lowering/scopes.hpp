#pragma once

#include "language/terms/term.hpp"

namespace impcheck {

/// `command` with some locals, parameters and procedures renamed, so that under dynamic scope it
/// does what it did under `scope`. Only a name that could be captured is changed.
///
/// That is enough because procedures are not values: once no name hides another, the binding that
/// a procedure sees where it is declared is also the latest one where it is called.
TermId withScopesApart(Terms& terms, TermId command, Scoping scope);

}  // namespace impcheck
