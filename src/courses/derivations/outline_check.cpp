#include "courses/derivations/checkers.hpp"

#include <fmt/core.h>

#include "check/claims/check_claim.hpp"
#include "check/triples/annotation_check.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/loop.hpp"

namespace impcheck {
namespace {

/// Refutes an outline that leaves the invariant or the variant of a loop to the prover.
void refuteIfIncomplete(const Claim& claim, CheckedDerivation& checked) {
  const Terms& terms = claim.terms;
  const Statement& triple = claim.statement;
  TermId underAnnotations = noTerm;
  forEachNode(
      terms, triple.annotated == noTerm ? triple.left : triple.annotated,
      [&](TermId id, const Node& node) {
        const bool startsLoop =
            node.kind() == Kind::Annotated || (isLoop(node.kind()) && id != underAnnotations);
        if (!startsLoop || !isPlainLoop(terms, id) || !checked.gap.empty()) return;
        if (node.kind() == Kind::Annotated) underAnnotations = node.first();
        const Loop loop = loopAt(terms, id);
        // Assertions stand in for an invariant if every iteration meets one.
        const bool cut = loop.invariant != noTerm || (contains(terms, loop.body, Kind::Assert) &&
                                                      cutsEveryPath(terms, loop.body));
        if (cut &&
            (loop.variant != noTerm || loop.counts || triple.form != Statement::Form::TotalTriple))
          return;
        const char* lacking = cut ? "variant" : "invariant";
        checked.gap = fmt::format("a loop has no {}", lacking);
        checked.result = {
            .statement = checked.result.statement,
            .line = loop.line > 0 ? loop.line : claim.line,
            .verdict = Verdict::Refuted,
            .method = std::string(outlineMethod),
            .notes = {
                {"wrong", checked.gap + ", so the outline is no proof"},
                {"loop", headOf(terms, node.kind() == Kind::Annotated ? node.first() : id)},
                {"so", fmt::format("write `{} …` after its condition; `check` would look for one",
                                   lacking)}}};
      });
}

CheckedDerivation checkAsWritten(const WrittenDerivation& written, const CheckOptions& effort) {
  Claim claim{.name = "outline",
              .line = written.line,
              .settings = written.settings,
              .terms = written.terms,
              .statement = written.outline.value()};
  CheckedDerivation checked{
      .kind = CheckedDerivation::Kind::Outline, .complete = true, .outline = claim};
  const TermId annotated = std::exchange(claim.statement.annotated, noTerm);
  const Claim bare = claim;
  Result& result = checked.result;
  if (annotated == noTerm) {
    result = checkClaim(bare, effort);
    return checked;
  }

  claim.statement.annotated = annotated;
  const Settle settle = [](Claim& side, const CheckOptions& options) {
    return ClaimResult{checkClaim(side, options)};
  };
  SideClaims claims(claim, effort, settle);
  AnnotationCheck annotations(claims);
  result = {.statement = print(bare.terms, bare.statement),
            .line = written.line,
            .verdict = annotations.verdict(),
            .method = std::string(outlineMethod)};
  if (result.verdict == Verdict::Proved) {
    result.proof = annotations.proof();
    return checked;
  }
  const auto& failure = annotations.failure();
  result.notes =
      annotations.notes(failure ? claims.settle(bare.statement).verdict : Verdict::Unknown);
  if (!failure) {
    result.verdict = Verdict::Unknown;
    result.reason = "no step was found to be wrong, but not every one was proved";
    return checked;
  }
  for (const std::size_t line : {failure->condition.from.line, failure->condition.to.line}) {
    if (line > 0) result.line = line;
  }
  return checked;
}

}  // namespace

CheckedDerivation checkOutline(const WrittenDerivation& written, const CheckOptions& effort) {
  CheckedDerivation checked = checkAsWritten(written, effort);
  if (checked.result.verdict != Verdict::Refuted) refuteIfIncomplete(*checked.outline, checked);
  return checked;
}

}  // namespace impcheck
