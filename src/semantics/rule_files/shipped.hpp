#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/messages/diagnostic.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// The names of the rule sets that are built into the product.
std::vector<std::string_view> shippedRuleNames();

/// Reads a shipped set, and never a file. Throws `InputError` if there is none of this name.
RuleSet shippedRules(const std::string& name, const Settings& settings);

}  // namespace impcheck
