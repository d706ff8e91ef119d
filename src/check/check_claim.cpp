#include "check/check_claim.hpp"

#include <algorithm>
#include <array>

#include "check/investigation.hpp"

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
  Investigation investigation(claim, options, result);
  investigation.testFirst();
  investigation.tryProver();
  investigation.testRest();
  return result;
}

}  // namespace impcheck
