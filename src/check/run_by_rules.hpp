#pragma once

#include "check/run_program.hpp"
#include "rules/rule_set.hpp"

namespace impcheck {

/// `runProgram`, by a rule file. The request must have the settings of the rules.
/// Throws `InputError` if it asks for something that rules of this style do not give.
RunReport runByRules(RunRequest request, const RuleSet& rules);

}  // namespace impcheck
