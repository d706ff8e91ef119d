#pragma once

#include "courses/derivations/transitions.hpp"

namespace impcheck {

/// Follows a written sequence up to its first step that the relation does not have.
StepsFinding checkSequence(const StepsAttempt& attempt, Transitions& transitions);

}  // namespace impcheck
