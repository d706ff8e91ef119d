#pragma once

#include "lint/slip.hpp"
#include "syntax/source.hpp"
#include "syntax/transcript.hpp"

namespace impcheck {

/// Follows the reads and writes of a command, and adds reads before any write, overwritten
/// assignments, and loops whose bodies cannot change their guards. `inputs` have values at the
/// start.
void findDataFlowSlips(const Source& source, const Transcript& transcript, TermId command,
                       const VarSet& inputs, Slips& slips);

}  // namespace impcheck
