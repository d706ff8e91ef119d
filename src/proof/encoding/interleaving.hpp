#pragma once

#include "proof/encoding/problem.hpp"

namespace impcheck::prove {

/// For a claim whose commands have `[]` or `par`, but no loop: the condition on the initial state
/// under which the sets of their outcomes break it. Throws `Intractable` if there are too many
/// runs, or an unknown command is under `par`, which would see inside it.
Expr violationOverAllRuns(Encoding& encoding, const Problem& problem);

}  // namespace impcheck::prove
