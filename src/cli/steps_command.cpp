#include "cli/arguments.hpp"
#include "cli/each_input.hpp"
#include "cli/input_errors.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "courses/derivations/check_steps.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {

ExitStatus execute(const StepsArguments& arguments, const CommonArguments& common) {
  if (arguments.files.empty())
    throw MissingOperand("steps takes one or more files of derivations, or -e and a text");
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
  const std::vector<std::string>& inputs = arguments.files;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Source source = arguments.texts ? Source(nameOfText("steps", i, inputs.size()), inputs[i])
                                          : Source::fromFile(inputs[i]);
    for (CheckedDerivation& each : checkSteps(source, options, effort, warnings)) {
      report.results.push_back(std::move(each.result));
    }
    flushDiagnostics(warnings);
  }
  return reportFinished(std::move(report), common);
}

}  // namespace impcheck
