#include "check/check_triple.hpp"

#include "check/annotation_check.hpp"
#include "check/triple_listings.hpp"
#include "hoare/rules.hpp"
#include "syntax/annotations.hpp"

namespace impcheck {
namespace {

/// Makes `tested`, which only ran cases, the result of a proof by the annotations.
Result provedByAnnotations(Result tested, NamedValues proof) {
  if (tested.verdict == Verdict::Refuted) return tested;  // a replayed run outranks any proof
  tested.verdict = Verdict::Proved;
  tested.method = "verification conditions";
  tested.proof = std::move(proof);
  tested.reason.clear();
  tested.suspect.reset();
  return tested;
}

/// The proof of the triple that the annotations give, with the prover's help only for its ending.
std::optional<NamedValues> proofFrom(const AnnotationCheck& annotations, SideClaims& claims) {
  if (!annotations.provesPartialTriple()) return {};
  NamedValues proof = annotations.proof();
  if (annotations.provesTriple()) return proof;
  Statement ends =
      partialTriple(claims.triple().pre, claims.triple().left, claims.terms().truth(true));
  ends.form = Statement::Form::TotalTriple;
  const Result ending = claims.settle(ends);
  if (ending.verdict != Verdict::Proved) return {};
  proof.emplace_back("ends by", ending.method);
  proof.insert(proof.end(), ending.proof.begin(), ending.proof.end());
  return proof;
}

void warnIfVacuous(SideClaims& claims, Result& result) {
  const TermId pre = claims.triple().pre;
  // A case that was run satisfied the precondition, unless evaluation had to leave that open.
  if (!result.warnings.empty() || (result.cases.run > 0 && !hasAssertionForms(claims.terms(), pre)))
    return;
  const Statement never = partialTriple(pre, claims.terms().skip(), claims.terms().truth(false));
  if (claims.settle(never).verdict == Verdict::Proved) {
    result.warnings.emplace_back("no state satisfies the precondition, so the triple says nothing");
  }
}

}  // namespace

Result checkTriple(const Claim& claim, const CheckOptions& options, const Settle& settle) {
  SideClaims claims(claim, options, settle);
  std::optional<AnnotationCheck> annotations;
  if (claim.statement.annotated != noTerm) annotations.emplace(claims);
  std::optional<NamedValues> proof = annotations ? proofFrom(*annotations, claims) : std::nullopt;

  CheckOptions rest = annotations ? claims.remaining() : options;
  rest.prove = options.prove && !proof;
  Settlement settlement = claims.settleAsWritten(claim, rest);
  Result& result = settlement.result;
  if (proof) result = provedByAnnotations(std::move(result), std::move(*proof));
  if (annotations) result.notes = annotations->notes(result.verdict);

  const bool proved = result.verdict == Verdict::Proved;
  if (proved) warnIfVacuous(claims, result);
  if (options.showWp) result.notes.emplace_back("wp", weakestPreconditionText(claims));
  if (options.showProof && proved) {
    result.notes.emplace_back("proof", derivationText(claims, settlement.invariants));
  }
  return result;
}

}  // namespace impcheck
