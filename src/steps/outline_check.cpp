#include "steps/outline_check.hpp"

#include "check/annotation_check.hpp"
#include "check/check_claim.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {
namespace {

/// Whether no loop is left to the prover.
bool annotatesEachLoop(const Terms& terms, TermId command) {
  std::size_t bare = 0;
  forEachNode(terms, command, [&](TermId id, const Node& node) {
    if (isLoop(node.kind()) && !contains(terms, id, Kind::Assert)) ++bare;
  });
  forEachNode(terms, command, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Annotated && terms.invariantOf(node) != noTerm &&
        !contains(terms, node.first(), Kind::Assert)) {
      --bare;
    }
  });
  return bare == 0;
}

}  // namespace

CheckedDerivation checkOutline(const WrittenDerivation& written, const CheckOptions& effort) {
  Claim claim{.name = "outline",
              .line = written.line,
              .settings = written.settings,
              .terms = written.terms,
              .statement = written.outline.value()};
  const TermId annotated = std::exchange(claim.statement.annotated, noTerm);
  const Claim bare = claim;
  CheckedDerivation checked{
      .kind = CheckedDerivation::Kind::Outline,
      .start = print(bare.terms, bare.statement),
      .complete =
          annotatesEachLoop(claim.terms, annotated == noTerm ? claim.statement.left : annotated)};
  Result& result = checked.result;
  if (annotated == noTerm) {
    result = checkClaim(bare, effort);
    return checked;
  }

  claim.statement.annotated = annotated;
  const Settle settle = [](Claim& side, const CheckOptions& options) {
    return Settlement{checkClaim(side, options)};
  };
  SideClaims claims(claim, effort, settle);
  AnnotationCheck annotations(claims);
  result = {.statement = checked.start,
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

}  // namespace impcheck
