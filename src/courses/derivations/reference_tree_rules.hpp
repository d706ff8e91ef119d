#pragma once

#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// The reference's natural semantics as data, under the names that `run --show tree` prints.
/// The built-in search derives its own premises, so it cannot be asked about written ones.
RuleSet referenceTreeRules(const Settings& settings);

}  // namespace impcheck
