#include <fmt/core.h>

#include <algorithm>

#include "cli/arguments.hpp"
#include "cli/illustrators.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "properties/rule_suite.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {
namespace {

/// Those that are named, or else all that say something of these rules.
std::vector<RuleProperty> chosenProperties(const std::vector<std::string>& names,
                                           const std::vector<RuleSet>& sets,
                                           Diagnostics& warnings) {
  std::vector<RuleProperty> chosen;
  std::transform(names.begin(), names.end(), std::back_inserter(chosen), rulePropertyNamed);
  if (!names.empty()) return chosen;
  for (const RuleProperty& property : ruleProperties()) {
    const std::string obstacle = whyInapplicable(property, sets);
    if (obstacle.empty()) {
      chosen.push_back(property);
    } else if (property.name == "agreement") {
      throw InputError(obstacle);  // comparing them is the point of giving two
    } else {
      warnings.push_back({Diagnostic::Severity::Warning,
                          fmt::format("{} is not checked: {}", property.name, obstacle)});
    }
  }
  return chosen;
}

}  // namespace

ExitStatus checkRules(const PropsArguments& arguments, const CommonArguments& common) {
  Diagnostics warnings;
  std::vector<RuleSet> sets;
  sets.reserve(arguments.rules.size());
  for (const std::string& name : arguments.rules) {
    sets.push_back(loadRules(name, common.settings, warnings));
  }
  if (common.format == "latex") {
    std::vector<RuleSetView> views;
    for (const RuleSet& set : sets) views.emplace_back(set.written).name = shortNameOf(set);
    flushDiagnostics(warnings);
    writeResults(common.output, latexOf(views));
    return ExitStatus::Success;
  }
  refuseIncomparable(sets);
  const std::vector<RuleProperty> properties = chosenProperties(arguments.names, sets, warnings);
  flushDiagnostics(warnings);

  std::size_t nameWidth = 0;
  for (const RuleProperty& each : properties) nameWidth = std::max(nameWidth, each.name.size());
  std::string list;
  std::vector<Task> tasks;
  for (const RuleProperty& property : properties) {
    list += fmt::format("{:{}}   {}\n", property.name, nameWidth, property.statement);
    // The warnings are about the file, so one property gives them.
    tasks.emplace_back([&, warns = tasks.empty()](const CheckOptions& options) {
      return checkRuleProperty(property, sets, options, warns);
    });
  }
  if (!arguments.list) return reportVerdicts(tasks, nameWidth, illustrating(sets, common));
  writeResults(common.output, list);
  return ExitStatus::Success;
}

}  // namespace impcheck
