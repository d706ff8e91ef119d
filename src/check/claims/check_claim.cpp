#include "check/claims/check_claim.hpp"

#include <algorithm>
#include <array>

#include "check/claims/claim_checker.hpp"
#include "check/triples/check_triple.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/traversal.hpp"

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
          .given = claim.hasInferred ? print(claim.terms, claim.given) : "",
          .expect = std::string(expectations.at(static_cast<std::size_t>(claim.expect))),
          .range = overTerms ? describe(claim.settings.with) : ""};
}

/// The invariants of a proof, in the order in which their loops stand in the claim.
std::vector<TermId> invariantsOf(const std::vector<prove::Proof::Loop>& found, Claim& claim) {
  std::vector<TermId> invariants;
  forEachNode(claim.terms, claim.statement.left, [&](TermId id, const Node& node) {
    if (!isLoop(node.kind())) return;
    const auto own = std::find_if(found.begin(), found.end(),
                                  [&](const prove::Proof::Loop& each) { return each.loop == id; });
    // The prover leaves out the loops that no run reaches.
    invariants.push_back(own == found.end()        ? claim.terms.truth(false)
                         : own->invariant.isTerm() ? own->invariant.copyInto(claim.terms)
                                                   : noTerm);
  });
  return invariants;
}

/// Tests and proves a claim, whatever annotations it has.
std::optional<prove::Proof> testAndProve(const Claim& claim, const CheckOptions& options,
                                         Result& result) {
  result = describe(claim);
  ClaimChecker checker(claim, options, result);
  checker.testFirst();
  std::optional<prove::Proof> proof = checker.tryProver();
  checker.testRest();
  return proof;
}

ClaimResult settleTriple(Claim& claim, const CheckOptions& options) {
  ClaimResult settled;
  const std::optional<prove::Proof> proof = testAndProve(claim, options, settled.result);
  if (proof && options.showProof) settled.invariants = invariantsOf(proof->loops, claim);
  return settled;
}

}  // namespace

Result checkClaim(const Claim& claim, const CheckOptions& options) {
  if (claim.statement.isTriple()) return checkTriple(claim, options, settleTriple);
  Result result;
  testAndProve(claim, options, result);
  return result;
}

bool hasCasesToShare(const Claim& claim, const CheckOptions& options) {
  return !claim.statement.isTriple() &&
         (!options.prove || options.cases > options.casesBeforeProof);
}

}  // namespace impcheck
