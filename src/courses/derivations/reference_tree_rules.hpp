#pragma once

#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// The reference's natural semantics as a rule set, with the names that `run --show tree` prints.
/// It has the constructs of rule files, so that a shipped set can borrow those that it lacks.
RuleSet referenceTreeRules(const Settings& settings);

}  // namespace impcheck
