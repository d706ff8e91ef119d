#pragma once

#include "check/programs/run_program.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// `runProgram`, by a rule file. The request must have the settings of the rules.
/// Throws `InputError` if it asks for something that rules of this style do not give.
RunReport runByRules(RunRequest request, const RuleSet& rules);

}  // namespace impcheck
