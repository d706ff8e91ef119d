#pragma once

#include <string_view>
#include <vector>

#include "properties/rule_checkers.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// A property of rule files.
struct RuleProperty {
  std::string_view name;
  std::string_view statement;
  MakeRuleChecker makeChecker;
};

/// The suite, in the order in which it is run.
std::vector<RuleProperty> ruleProperties();
/// Throws an `InputError`, with a suggestion, if rule files have no such property.
RuleProperty rulePropertyNamed(std::string_view name);

/// Throws an `InputError` unless `sets` are one rule set, or two that can be compared.
void refuseIncomparable(const std::vector<RuleSet>& sets);
/// Why the property says nothing of any of these rules; empty if it does.
std::string whyInapplicable(const RuleProperty& property, const std::vector<RuleSet>& sets);

/// Checks a property of one rule set, or of both of two; `agreement` then compares the two.
/// With `warns`, the result warns of rules that never fired and constructs that were left out.
Result checkRuleProperty(const RuleProperty& property, const std::vector<RuleSet>& sets,
                         const CheckOptions& options, bool warns = true);

}  // namespace impcheck
