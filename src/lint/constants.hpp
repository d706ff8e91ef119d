#pragma once

#include "lint/slip.hpp"
#include "syntax/transcript.hpp"

namespace impcheck {

/// Adds the guards of `term` that have the same value in every state, and its divisions by 0.
void findConstantSlips(const Transcript& transcript, TermId term, const Settings& settings,
                       Slips& slips);

}  // namespace impcheck
