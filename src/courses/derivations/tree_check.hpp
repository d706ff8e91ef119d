#pragma once

#include "courses/derivations/configuration_matcher.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Checks that each judgement of a written tree follows from its premises by one rule, premises
/// first. With `derivesExpressions`, premises about expressions may be left out.
StepsFinding checkTree(const StepsAttempt& attempt, const RuleSet& rules, bool derivesExpressions);

}  // namespace impcheck
