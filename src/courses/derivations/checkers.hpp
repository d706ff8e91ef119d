#pragma once

#include "courses/derivation_files/written.hpp"
#include "courses/derivations/check_steps.hpp"
#include "courses/derivations/configuration_matcher.hpp"
#include "courses/derivations/inferences.hpp"
#include "courses/derivations/transitions.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Follows a written sequence up to its first step that the relation does not have.
StepsFinding checkSequence(const StepsAttempt& attempt, Transitions& transitions);

/// Checks that each judgement of a written tree follows from its premises by one rule, premises
/// first.
StepsFinding checkTree(const StepsAttempt& attempt, Inferences& rules);

/// Judges a Hoare outline as a proof: it is refuted where a step fails, even if its triple is true.
CheckedDerivation checkOutline(const WrittenDerivation& written, const CheckOptions& effort);

}  // namespace impcheck
