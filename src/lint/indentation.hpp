#pragma once

#include <span>

#include "lint/slip.hpp"
#include "syntax/lexer.hpp"
#include "syntax/transcript.hpp"

namespace impcheck {

/// Adds the commands that are not lined up with the one before them in their sequence.
void findIndentationSlips(std::span<const Token> tokens, const Transcript& transcript,
                          TermId command, Slips& slips);

}  // namespace impcheck
