#include <fmt/core.h>

#include <algorithm>

#include "courses/interpreters/check_interpreter.hpp"
#include "driver/commands/driver.hpp"
#include "driver/verdicts/illustrators.hpp"
#include "driver/verdicts/workload.hpp"
#include "properties/property.hpp"
#include "properties/rule_checkers.hpp"
#include "properties/rule_suite.hpp"

namespace impcheck {
namespace {

std::vector<Property> builtInProperties(const std::vector<std::string>& names) {
  std::vector<Property> chosen;
  std::transform(names.begin(), names.end(), std::back_inserter(chosen), propertyNamed);
  return names.empty() ? allProperties() : chosen;
}

std::vector<RuleSet> ruleSetsOf(const Files& files, const PropsRequest& request,
                                Diagnostics& warnings) {
  std::vector<RuleSet> sets;
  sets.reserve(request.rules.size());
  for (const std::string& name : request.rules) {
    sets.push_back(loadRules(files, name, request.options.settings, warnings));
  }
  return sets;
}

/// The properties that are named, or else all that apply to these rules.
std::vector<RuleProperty> chosenProperties(const std::vector<std::string>& names,
                                           const std::vector<RuleSet>& sets,
                                           Diagnostics& warnings) {
  refuseIncomparable(sets);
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

VerdictReport checkBuiltIn(const PropsRequest& request, Files& files, Progress& progress) {
  const Subject subject = Subject::builtIn();
  Workload work{Split::Cases, propertyIllustrator(request.options)};
  for (const Property& property : builtInProperties(request.names)) {
    work.add(property.name, [&, property](const CheckOptions& effort) {
      return checkProperty(property, subject, request.options.settings, effort);
    });
  }
  return runWorkload(work, request.options, files, progress);
}

VerdictReport checkRuleSets(const PropsRequest& request, Files& files, Progress& progress) {
  Diagnostics warnings;
  const auto sets =
      std::make_shared<const std::vector<RuleSet>>(ruleSetsOf(files, request, warnings));
  Workload work{Split::Tasks, ruleIllustrator(sets, sets->front().settings)};
  for (const RuleProperty& property : chosenProperties(request.names, *sets, warnings)) {
    // The warnings are about the file, so only the first property gives them.
    work.add(property.name, [&, property, warns = work.tasks.empty()](const CheckOptions& effort) {
      return checkRuleProperty(property, *sets, effort, warns);
    });
  }
  progress.flush(warnings);
  return runWorkload(work, request.options, files, progress);
}

VerdictReport checkOutsideInterpreter(const PropsRequest& request, Files& files,
                                      Progress& progress) {
  if (!request.rules.empty()) throw InputError("--interpreter does not go with --rules");
  for (const std::string& name : request.names) {
    if (name == "agreement") continue;
    throw InputError("an interpreter can be checked only for `agreement`, not for " + quoted(name));
  }
  // A case costs one line in the JSON protocol, but a whole process in the text protocol.
  constexpr std::uint64_t jsonCases = 20'000;
  constexpr std::uint64_t textCases = 2'000;
  // Interpreters give up on a loop or run out of stack at round numbers below this.
  constexpr std::uint64_t fuelOfLongLoops = 12'000;
  RequestOptions options = request.options;
  const bool json = request.interpreter.protocol == Protocol::Json;
  if (!options.casesGiven) options.effort.cases = json ? jsonCases : textCases;
  if (!options.fuelGiven) options.effort.fuel = fuelOfLongLoops;
  Workload work{Split::Cases,
                ruleIllustrator(std::make_shared<std::vector<RuleSet>>(), options.settings)};
  work.tasks.emplace_back([&](const CheckOptions& effort) {
    return checkInterpreter(request.interpreter, options.settings, effort);
  });
  return runWorkload(work, options, files, progress);
}

}  // namespace

VerdictReport Driver::props(const PropsRequest& request) {
  if (request.hasInterpreter) return checkOutsideInterpreter(request, files_, progress_);
  if (!request.rules.empty()) return checkRuleSets(request, files_, progress_);
  return checkBuiltIn(request, files_, progress_);
}

NamedValues Driver::listProps(const PropsRequest& request) {
  NamedValues listed;
  Diagnostics warnings;
  if (request.rules.empty()) {
    for (const Property& property : builtInProperties(request.names))
      listed.emplace_back(property.name, property.under(request.options.settings).statement);
  } else {
    for (const RuleProperty& property :
         chosenProperties(request.names, ruleSetsOf(files_, request, warnings), warnings))
      listed.emplace_back(property.name, property.statement);
  }
  progress_.flush(warnings);
  return listed;
}

std::vector<RuleSetView> Driver::viewRules(const PropsRequest& request) {
  Diagnostics warnings;
  std::vector<RuleSetView> views;
  for (const RuleSet& set : ruleSetsOf(files_, request, warnings)) {
    views.emplace_back(set.written).name = shortNameOf(set);
  }
  progress_.flush(warnings);
  return views;
}

}  // namespace impcheck
