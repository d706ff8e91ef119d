#include "check/triples/check_triple.hpp"

#include <algorithm>

#include "check/triples/annotation_check.hpp"
#include "check/triples/triple_listings.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/annotations.hpp"
#include "proof/hoare/rules.hpp"

namespace impcheck {
namespace {

/// The result for a claim whose annotations prove it. It is still tested, as any claim is before
/// its proof, but as a partial triple: examining long runs could only cost time now.
Result provedByAnnotations(const Claim& claim, SideClaims& claims, NamedValues proof) {
  Claim partial = claim;
  partial.statement.form = Statement::Form::PartialTriple;
  CheckOptions testing = claims.remaining();
  testing.prove = false;
  testing.cases = std::min(testing.cases, CheckOptions().cases);
  Result result = claims.settleAsWritten(std::move(partial), testing).result;
  result.statement = print(claim.terms, claim.statement);
  if (result.verdict == Verdict::Refuted) return result;  // a replayed run outranks any proof
  result.verdict = Verdict::Proved;
  result.method = "verification conditions";
  result.proof = std::move(proof);
  result.reason.clear();
  result.suspect.reset();
  result.timedOut = false;
  return result;
}

/// The proof of the triple that the annotations give, with the prover's help only for its ending.
std::optional<NamedValues> proofFrom(const AnnotationCheck& annotations, SideClaims& claims) {
  if (!annotations.provesPartialTriple()) return {};
  // If no state is a start, that is what the user needs to hear, and the prover says it.
  const Statement noStart =
      partialTriple(claims.triple().pre, claims.terms().skip(), claims.terms().truth(false));
  if (claims.settle(noStart).verdict == Verdict::Proved) return {};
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

/// Testing blames every undecided case on fuel, but an assertion can leave one open too.
void mentionOpenAssertions(SideClaims& claims, Result& result) {
  const bool tooFewDecided = result.verdict == Verdict::Unknown && !result.suspect &&
                             !result.timedOut && result.cases.decided < result.cases.run;
  if (tooFewDecided && (hasAssertionForms(claims.terms(), claims.triple().pre) ||
                        hasAssertionForms(claims.terms(), claims.triple().post))) {
    result.reason =
        "too few cases were decided: in the others, a run was out of fuel or the truth of an "
        "assertion was not found";
  }
}

}  // namespace

Result checkTriple(const Claim& claim, const CheckOptions& options, const Settle& settle) {
  SideClaims claims(claim, options, settle);
  std::optional<AnnotationCheck> annotations;
  if (claim.statement.annotated != noTerm) annotations.emplace(claims);
  std::optional<NamedValues> proof = annotations ? proofFrom(*annotations, claims) : std::nullopt;

  ClaimResult settled =
      proof ? ClaimResult{provedByAnnotations(claim, claims, std::move(*proof))}
            : claims.settleAsWritten(claim, annotations ? claims.remaining() : options);
  Result& result = settled.result;
  mentionOpenAssertions(claims, result);
  if (annotations) result.notes = annotations->notes(result.verdict);

  if (options.showWp) result.notes.emplace_back("wp", weakestPreconditionText(claims));
  if (options.showProof && result.verdict == Verdict::Proved) {
    result.notes.emplace_back("proof", derivationText(claims, settled.invariants));
  }
  return result;
}

}  // namespace impcheck
