#pragma once

#include <string>

#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// Says which reading of `for` was taken, if no setting chose one and the bound of a loop in `term`
/// may change while it runs. Otherwise it is empty.
std::string noteOnForBounds(const Terms& terms, TermId term, const Settings& settings);

/// Says what becomes of a `break` or `continue` that is in no loop; empty if there is none.
std::string noteOnFreeJump(const Terms& terms, TermId term);

}  // namespace impcheck
