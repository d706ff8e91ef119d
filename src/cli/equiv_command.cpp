#include "cli/arguments.hpp"
#include "cli/illustrators.hpp"
#include "cli/input_errors.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"

namespace impcheck {
namespace {

std::vector<Source> sourcesOfSides(const EquivArguments& arguments) {
  std::vector<Source> sources;
  Diagnostics errors;
  for (std::size_t side = 0; side < arguments.sides.size(); ++side) {
    const std::string& word = arguments.sides[side];
    try {
      sources.push_back(arguments.texts ? Source(side == 0 ? "<left>" : "<right>", word)
                                        : Source::fromFile(word));
    } catch (const InputError& error) {
      errors.push_back(error.diagnostics().front());
    }
  }
  if (!errors.empty()) throw InputError(errors);
  return sources;
}

}  // namespace

ExitStatus execute(const EquivArguments& arguments, const CommonArguments& common) {
  if (arguments.sides.size() != 2 && (arguments.sides.size() != 1 || !arguments.contrastCalls))
    throw MissingOperand("equiv takes two program files, or -e and two texts");
  std::vector<Claim> claims(1);
  Claim& claim = claims.front();
  claim.name = "equiv";
  claim.settings = common.settings;
  claim.moduloTermination = arguments.moduloTermination;
  claim.contrastCalls = arguments.contrastCalls;
  claim.settings = claim.settingsOfSide(0);
  Diagnostics warnings;
  try {
    readEquivalence(sourcesOfSides(arguments), arguments.clauses, claim, warnings,
                    common.greedyBodies);
  } catch (const InputError&) {
    flushDiagnostics(warnings);
    throw;
  }
  flushDiagnostics(warnings);
  return reportVerdicts(claims, illustrating(claims, common));
}

}  // namespace impcheck
