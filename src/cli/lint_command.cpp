#include "cli/arguments.hpp"
#include "cli/each_input.hpp"
#include "cli/output.hpp"
#include "courses/lint/lint.hpp"
#include "courses/submissions/assignment.hpp"

namespace impcheck {

ExitStatus execute(const LintArguments& arguments, const CommonArguments& common) {
  if (arguments.inputs.empty()) throw InputError("lint takes program or claim files, - or -e TEXT");
  const LintOptions options{common.settings, common.greedyBodies, arguments.variables};
  return forEachInput(arguments.inputs, [&](const std::string& input, Diagnostics& /*warnings*/) {
    const Source source = arguments.texts ? Source("<program>", input) : Source::fromFile(input);
    refuseAssignment(source);
    const Diagnostics slips = lint(source, options);
    for (const Diagnostic& slip : slips) writeOutput(render(slip));
    return slips.empty();
  });
}

}  // namespace impcheck
