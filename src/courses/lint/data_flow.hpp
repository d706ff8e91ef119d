#pragma once

#include "courses/lint/lint_warning.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

/// Follows the reads and writes of a command, and adds reads before any write, overwritten
/// assignments, and loops whose bodies cannot change their guards. `inputs` have values at the
/// start.
void findDataFlowMistakes(const Source& source, const Transcript& transcript, TermId command,
                          const VarSet& inputs, LintWarnings& warnings);

}  // namespace impcheck
