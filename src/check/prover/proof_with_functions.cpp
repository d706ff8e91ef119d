#include "check/prover/proof_with_functions.hpp"

#include <algorithm>

#include "check/prover/inlining.hpp"
#include "check/prover/normal_forms.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Has a proof of `plain` speak of `claim`.
void transfer(prove::Proof& proof, const Claim& plain, const Claim& claim) {
  constexpr std::size_t longestShown = 400;
  const std::vector<TermId> from = loopsOf(plain.terms, plain.statement.left);
  const std::vector<TermId> to = loopsOf(claim.terms, claim.statement.left);
  for (prove::Proof::Loop& loop : proof.loops) {
    const auto place = std::find(from.begin(), from.end(), loop.loop);
    if (place != from.end()) loop.loop = to.at(static_cast<std::size_t>(place - from.begin()));
  }
  const std::string text = print(plain.terms, plain.statement);
  proof.steps.emplace(proof.steps.begin(), "inlined",
                      text.size() <= longestShown ? text : "every `let` and call");
}

}  // namespace

prove::Conclusion proveWithFunctions(const Claim& claim, bool hasInstance, const Deadline& deadline,
                                     const prove::Listener& listener, bool withConditions) {
  using Upshot = prove::Conclusion::Kind;
  const bool hasForms = hasFunctionForms(claim);
  if (!hasForms && !claim.settings.with.functions) {
    return prove::proveClaim(claim, deadline, listener, withConditions);
  }
  if (hasInstance) {
    if (auto proof = proveByNormalForms(claim)) return {Upshot::Proved, std::move(*proof)};
  }
  const std::optional<Claim> plain = firstOrderForm(claim);
  if (!plain) return {};
  prove::Conclusion conclusion =
      prove::proveClaim(*plain, deadline, listener, withConditions, &claim.statement);
  if (hasForms && conclusion.kind == Upshot::Proved) transfer(conclusion.proof, *plain, claim);
  return conclusion;
}

}  // namespace impcheck
