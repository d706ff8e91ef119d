#pragma once

#include "proof/encoding/problem.hpp"

namespace impcheck::prove {

/// The condition on the initial state under which the sets of outcomes break a claim. The commands
/// may have `[]` and `par`, but no loop. Throws `Intractable` if there are too many runs, or if a
/// metavariable is under `par`, where its single steps would matter.
Expr violationOverAllRuns(Encoding& encoding, const Problem& problem);

}  // namespace impcheck::prove
