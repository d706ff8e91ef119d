#include <fmt/core.h>

#include "cli/arguments.hpp"
#include "cli/illustrators.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "syntax/reading.hpp"

namespace impcheck {
namespace {

void readSides(const EquivArguments& arguments, bool greedyBodies, Claim& claim) {
  Diagnostics warnings;
  Diagnostics errors;
  const auto forEachSide = [&](const auto& action) {
    for (std::size_t side = 0; side < arguments.sides.size(); ++side) {
      try {
        action(side);
      } catch (const InputError& error) {
        errors.push_back(error.diagnostics().front());
      }
    }
  };
  std::vector<Source> sources;
  forEachSide([&](std::size_t side) {
    const std::string& word = arguments.sides[side];
    sources.push_back(arguments.texts ? Source(side == 0 ? "<left>" : "<right>", word)
                                      : Source::fromFile(word));
  });
  if (!errors.empty()) throw InputError(errors);
  forEachSide([&](std::size_t side) {
    (side == 0 ? claim.statement.left : claim.statement.right) =
        readTerm(sources[side], claim.terms, warnings,
                 {.greedyBodies = greedyBodies,
                  .beside = shapeOf(side == 0 ? sources.back() : sources.front())});
  });
  flushDiagnostics(warnings);
  if (!errors.empty()) throw InputError(errors);
  if (sources.size() == 1) claim.statement.right = claim.statement.left;
  const Sort left = claim.terms.sortOf(claim.statement.left);
  const Sort right = claim.terms.sortOf(claim.statement.right);
  if (left != right) throw InputError(mismatchOfSides(left, right));
}

}  // namespace

ExitStatus execute(const EquivArguments& arguments, const CommonArguments& common) {
  if (arguments.sides.size() != 2 && (arguments.sides.size() != 1 || !arguments.contrastCalls))
    throw InputError("equiv takes two program files, or -e and two texts");
  std::vector<Claim> claims(1);
  Claim& claim = claims.front();
  claim.name = "equiv";
  claim.settings = common.settings;
  claim.moduloTermination = arguments.moduloTermination;
  claim.contrastCalls = arguments.contrastCalls;
  claim.settings = claim.settingsOfSide(0);
  readSides(arguments, common.greedyBodies, claim);

  Diagnostics warnings;
  for (const std::string& text : arguments.assume) {
    const TermId condition =
        readTerm(Source("--assume", text), claim.terms, warnings, {Sort::Assn});
    claim.assume =
        claim.assume == noTerm ? condition : claim.terms.make(Kind::And, claim.assume, condition);
  }
  for (const std::string& text : arguments.observe) {
    for (const Var variable : readVariables(Source("--observe", text), claim.terms))
      claim.observe.push_back(variable);
  }
  if (!claim.observe.empty() && claim.terms.sortOf(claim.statement.left) != Sort::Com) {
    throw InputError("--observe needs two commands: expressions have no final states");
  }
  for (const Var variable : claim.observedInVain()) {
    warnings.push_back(
        {Diagnostic::Severity::Warning, fmt::format("{} is observed, but neither side mentions it",
                                                    quoted(claim.terms.name(variable)))});
  }
  flushDiagnostics(warnings);
  return reportVerdicts(claims, illustrating(claims, common));
}

}  // namespace impcheck
