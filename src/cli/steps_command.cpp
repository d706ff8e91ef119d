#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "rules/shipped.hpp"
#include "steps/check_steps.hpp"

namespace impcheck {

ExitStatus execute(const StepsArguments& arguments, const CommonArguments& common) {
  if (arguments.files.empty()) throw InputError("steps takes one or more files of derivations");
  if (arguments.normalOrder && !arguments.rules.empty()) {
    throw InputError("--normal-order does not go with --rules: the rules say what a step is");
  }
  checkWritable(common.output);
  Diagnostics warnings;
  std::vector<RuleSet> sets;
  sets.reserve(arguments.rules.size());
  StepsOptions options{.settings = common.settings,
                       .greedyBodies = common.greedyBodies,
                       .normalOrder = arguments.normalOrder};
  for (const std::string& name : arguments.rules) {
    options.rules.push_back(&sets.emplace_back(loadRules(name, common.settings, warnings)));
  }
  CheckOptions effort = common.options;
  if (!effort.timeout) effort.timeout = defaultClaimSeconds;

  Report report{.seed = effort.seed};
  for (const std::string& file : arguments.files) {
    for (CheckedDerivation& each : checkSteps(Source::fromFile(file), options, effort, warnings)) {
      report.results.push_back(std::move(each.result));
    }
    flushDiagnostics(warnings);
  }
  return reportFinished(std::move(report), common);
}

}  // namespace impcheck
