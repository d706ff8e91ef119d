#pragma once

#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// The condition on the initial state under which the sets of outcomes break a claim. The commands
/// may have choices, `havoc` and `par`, but no loop. The condition also has the symbols that it
/// adds to `havocs`, for the values that a breaking run takes.
Expr violationOverAllRuns(Encoding& encoding, const Problem& problem, Exprs& havocs);

}  // namespace impcheck::prove
