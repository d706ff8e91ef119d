#include "check/check_claim.hpp"

#include <algorithm>
#include <array>

#include "check/claim_trial.hpp"
#include "check/testing.hpp"

namespace impcheck {
namespace {

Result describe(const Claim& claim) {
  constexpr std::array<std::string_view, 4> expectations{"", "holds", "proved", "refuted"};
  const bool overTerms =
      std::any_of(claim.given.begin(), claim.given.end(),
                  [](const Metavariable& meta) { return meta.sort >= Sort::Aexp; });
  return {.name = claim.name,
          .statement = print(claim.terms, claim.statement),
          .file = claim.file,
          .line = claim.line,
          .expect = std::string(expectations.at(static_cast<std::size_t>(claim.expect))),
          .range = overTerms ? describe(claim.settings.with) : ""};
}

}  // namespace

Result checkClaim(const Claim& claim, const CheckOptions& options) {
  Result result = describe(claim);
  const Deadline deadline(options.finishTesting ? std::nullopt : options.timeout,
                          options.interrupt);
  Experiment experiment{spaceOf(claim, options.size), {}};
  experiment.makeTrial = [&](Terms& terms) {
    return std::make_unique<ClaimTrial>(claim, experiment.space, terms);
  };
  test(experiment, options, deadline, result);
  return result;
}

}  // namespace impcheck
