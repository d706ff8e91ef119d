#pragma once

#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// The reference's natural semantics as a rule set, with the names that `run --show tree` prints.
/// The built-in evaluator derives its own premises, so it cannot check written ones.
RuleSet referenceTreeRules(const Settings& settings);

}  // namespace impcheck
