#include <algorithm>

#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "rules/shipped.hpp"
#include "steps/check_steps.hpp"
#include "text/unicode.hpp"

namespace impcheck {

ExitStatus execute(const StepsArguments& arguments, const CommonArguments& common) {
  if (arguments.files.empty()) throw InputError("steps takes one or more files of derivations");
  checkWritable(common.output);
  Diagnostics warnings;
  std::vector<RuleSet> sets;
  sets.reserve(arguments.rules.size());
  StepsOptions options{.settings = common.settings, .greedyBodies = common.greedyBodies};
  for (const std::string& name : arguments.rules) {
    options.rules.push_back(&sets.emplace_back(loadRules(name, common.settings, warnings)));
  }
  CheckOptions effort = common.options;
  if (!effort.timeout) effort.timeout = defaultClaimSeconds;

  std::vector<Task> tasks;
  std::size_t nameWidth = 0;
  for (const std::string& file : arguments.files) {
    for (CheckedDerivation& each : checkSteps(Source::fromFile(file), options, effort, warnings)) {
      nameWidth = std::max(nameWidth, displayWidth(each.result.name));
      tasks.emplace_back([result = std::move(each.result)](const CheckOptions&) { return result; });
    }
    flushDiagnostics(warnings);
  }
  CommonArguments untimed = common;  // the work is done, so a task takes no time
  untimed.timings = false;
  return reportVerdicts(tasks, nameWidth, untimed);
}

}  // namespace impcheck
