#pragma once

#include "language/tokens/source.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Reads a `.rules` file, starting from the given settings.
/// Throws an `InputError` with the errors of all its rules.
RuleSet readRules(const Source& source, const Settings& settings, Diagnostics& warnings);

}  // namespace impcheck
