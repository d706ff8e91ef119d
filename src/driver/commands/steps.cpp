#include "courses/derivations/check_steps.hpp"
#include "driver/commands/driver.hpp"
#include "driver/verdicts/workload.hpp"

namespace impcheck {

VerdictReport Driver::steps(const StepsRequest& request) {
  const Operands& inputs = request.derivations;
  if (inputs.words.empty())
    throw MissingOperand("steps takes one or more files of derivations, or -e and a text");
  if (request.normalOrder && !request.rules.empty()) {
    throw InputError("--normal-order does not go with --rules: the rules say what a step is");
  }
  progress_.accepted();
  Diagnostics warnings;
  std::vector<RuleSet> sets;
  sets.reserve(request.rules.size());
  StepsOptions options{.settings = request.options.settings,
                       .greedyBodies = request.options.greedyBodies,
                       .normalOrder = request.normalOrder};
  for (const std::string& name : request.rules) {
    options.rules.push_back(
        &sets.emplace_back(loadRules(files_, name, options.settings, warnings)));
  }
  CheckOptions effort = request.options.effort;
  if (!effort.timeout) effort.timeout = defaultClaimSeconds;

  Report report{.seed = effort.seed};
  for (std::size_t i = 0; i < inputs.words.size(); ++i) {
    const Source source = inputs.load(files_, i, inputs.nameOfText("steps", i));
    for (CheckedDerivation& each : checkSteps(source, options, effort, warnings)) {
      report.results.push_back(std::move(each.result));
    }
    progress_.flush(warnings);
  }
  return reportOn(std::move(report), request.options, progress_);
}

}  // namespace impcheck
