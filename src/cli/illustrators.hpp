#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "properties/property.hpp"
#include "semantics/rule_files/rule_set.hpp"

/// Each gives `common` the means to illustrate the results of one kind of check. The claims,
/// subject or rules must outlive it.
namespace impcheck {

CommonArguments illustrating(const std::vector<Claim>& claims, CommonArguments common);
CommonArguments illustrating(const Subject& subject, CommonArguments common);
/// With no sets, as for an outside interpreter, only the reference has a run to show.
CommonArguments illustrating(std::span<const RuleSet> sets, CommonArguments common);

}  // namespace impcheck
