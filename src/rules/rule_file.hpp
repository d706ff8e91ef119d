#pragma once

#include "rules/rule_set.hpp"
#include "syntax/source.hpp"

namespace impcheck {

/// Reads a `.rules` file, starting from the given settings.
/// Throws an `InputError` with the errors of all its rules.
RuleSet readRules(const Source& source, const Settings& settings, Diagnostics& warnings);

}  // namespace impcheck
