#include "check/triple_listings.hpp"

#include <algorithm>

#include "hoare/derivation.hpp"
#include "hoare/loop.hpp"
#include "hoare/rules.hpp"
#include "hoare/weakest_precondition.hpp"
#include "syntax/printer.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {
namespace {

constexpr std::string_view hasMetavariables = "none is shown for a claim with metavariables";

/// The derivation that the annotations of `command` give, if it is a proof.
std::optional<Derivation> checkedDerivation(SideClaims& claims, TermId command) {
  const Statement& triple = claims.triple();
  auto derivation =
      derive(claims.terms(), claims.claim().settings, triple.pre, command, triple.post);
  const auto holds = [&](const DerivationStep& step) {
    return !step.isImplication() || claims.settle(step.conclusion).verdict == Verdict::Proved;
  };
  if (derivation && std::all_of(derivation->begin(), derivation->end(), holds)) return derivation;
  return {};
}

}  // namespace

std::string weakestPreconditionText(SideClaims& claims) {
  const Statement& triple = claims.triple();
  if (!claims.claim().given.empty()) return std::string(hasMetavariables);
  if (!isLoopFree(claims.terms(), triple.left))
    return "none is shown for a command with a loop or `par`";
  const bool total = triple.form == Statement::Form::TotalTriple;
  const auto weakest =
      weakestPrecondition(claims.terms(), claims.claim().settings, triple.left, triple.post,
                          total ? Correctness::Total : Correctness::Partial);
  return weakest ? print(claims.terms(), *weakest) : "it is too large to show";
}

std::string derivationText(SideClaims& claims, std::span<const TermId> inferred) {
  const Statement triple = claims.triple();
  Terms& terms = claims.terms();
  if (!claims.claim().given.empty()) return std::string(hasMetavariables);
  if (contains(terms, triple.left, Kind::Par)) return "the six rules do not cover `par`";

  std::optional<Derivation> derivation;
  if (triple.annotated != noTerm) derivation = checkedDerivation(claims, triple.annotated);
  if (!derivation)
    derivation = checkedDerivation(claims, withInvariants(terms, triple.left, inferred));
  if (!derivation && !isLoopFree(terms, triple.left)) {
    const Settlement partial =
        claims.settleForInvariants(partialTriple(triple.pre, triple.left, triple.post));
    derivation = checkedDerivation(claims, withInvariants(terms, triple.left, partial.invariants));
  }
  if (!derivation) {
    return isLoopFree(terms, triple.left)
               ? "no derivation was found that is short enough to show"
               : "no derivation was found in the six rules; an `invariant` on each loop gives one";
  }
  const bool total = triple.form == Statement::Form::TotalTriple;
  return print(terms, *derivation) +
         (total ? "\nThe six rules give the partial triple. That every run ends is proved apart."
                : "");
}

}  // namespace impcheck
