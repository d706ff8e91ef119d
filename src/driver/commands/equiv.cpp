#include "driver/commands/driver.hpp"

namespace impcheck {
namespace {

std::vector<Source> sourcesOfSides(const Files& files, const Operands& sides) {
  std::vector<Source> sources;
  Diagnostics errors;
  for (std::size_t side = 0; side < sides.words.size(); ++side) {
    try {
      sources.push_back(sides.load(files, side, side == 0 ? "<left>" : "<right>"));
    } catch (const InputError& error) {
      errors.push_back(error.diagnostics().front());
    }
  }
  if (!errors.empty()) throw InputError(errors);
  return sources;
}

}  // namespace

VerdictReport Driver::equiv(const EquivRequest& request) {
  const std::size_t sides = request.sides.words.size();
  if (sides != 2 && (sides != 1 || !request.contrastCalls))
    throw MissingOperand("equiv takes two program files, or -e and two texts");
  std::vector<Claim> claims(1);
  Claim& claim = claims.front();
  claim.name = "equiv";
  claim.settings = request.options.settings;
  claim.moduloTermination = request.moduloTermination;
  claim.contrastCalls = request.contrastCalls;
  claim.settings = claim.settingsOfSide(0);
  Diagnostics warnings;
  try {
    readEquivalence(sourcesOfSides(files_, request.sides), request.clauses, claim, warnings,
                    request.options.greedyBodies);
  } catch (const InputError&) {
    progress_.flush(warnings);
    throw;
  }
  progress_.flush(warnings);
  return checkClaims(std::move(claims), request.options);
}

}  // namespace impcheck
