#pragma once

#include <span>

#include "courses/lint/lint_warning.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/lexer.hpp"

namespace impcheck {

/// Adds the commands that are not lined up with the one before them in their sequence.
void findMisleadingIndentation(std::span<const Token> tokens, const Transcript& transcript,
                               TermId command, LintWarnings& warnings);

}  // namespace impcheck
