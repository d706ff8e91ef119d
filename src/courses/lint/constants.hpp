#pragma once

#include "courses/lint/lint_warning.hpp"
#include "language/reading/transcript.hpp"

namespace impcheck {

/// Adds the guards of `term` that have the same value in every state, and its divisions by 0.
void findConstantConditions(const Transcript& transcript, TermId term, const Settings& settings,
                            LintWarnings& warnings);

}  // namespace impcheck
