#include "cli/arguments.hpp"
#include "cli/illustrators.hpp"
#include "cli/verdicts.hpp"
#include "courses/interpreters/check_interpreter.hpp"
#include "language/terms/diagnostic.hpp"

namespace impcheck {

ExitStatus checkInterpreter(const PropsArguments& arguments, CommonArguments common) {
  if (!arguments.rules.empty()) throw InputError("--interpreter does not go with --rules");
  for (const std::string& name : arguments.names) {
    if (name == "agreement") continue;
    throw InputError("an interpreter can be checked only for `agreement`, not for " + quoted(name));
  }
  // A line costs far less than a process. The fuel is past the round numbers at which interpreters
  // give up on a loop or run out of stack; only a few cases use it.
  constexpr std::uint64_t lines = 20'000;
  constexpr std::uint64_t processes = 2'000;
  constexpr std::uint64_t fuelOfLongLoops = 12'000;
  const bool json = arguments.interpreter.protocol == Protocol::Json;
  if (!common.casesGiven) common.options.cases = json ? lines : processes;
  if (!common.fuelGiven) common.options.fuel = fuelOfLongLoops;
  const Task task = [&](const CheckOptions& options) {
    return checkInterpreter(arguments.interpreter, common.settings, options);
  };
  return reportVerdicts({task}, 0, illustrating(std::span<const RuleSet>(), common), Split::Cases);
}

}  // namespace impcheck
