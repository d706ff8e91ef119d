#include "check/triples/triple_listings.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <utility>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/derivation.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/names_apart.hpp"
#include "proof/hoare/rules.hpp"
#include "proof/hoare/weakest_precondition.hpp"

namespace impcheck {
namespace {

constexpr std::string_view hasMetavariables = "none is shown for a claim with metavariables";

/// The procedures of the triple, in words, if their bodies cannot stand for their calls.
std::string_view gapInRules(SideClaims& claims) {
  Terms& terms = claims.terms();
  const Settings& settings = claims.claim().settings;
  if (!contains(terms, claims.triple().left, Kind::Procedures)) return "";
  if (settings.scope != Scoping::Static) return "procedures under any scope but `static`";
  const TermId command = withNamesApart(terms, claims.triple().left, {}).command;
  const Flow flow(terms, settings, command);
  bool recurs = false;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    const bool calls = node.kind() == Kind::Call || node.kind() == Kind::CallInto;
    recurs = recurs || (calls && !flow.inlinable(node));
  });
  return recurs ? "recursive procedures" : "";
}

/// The derivation that the annotations of `command` give, if it is a proof.
std::optional<HoareDerivation> checkedDerivation(SideClaims& claims, TermId command) {
  const Statement& triple = claims.triple();
  auto derivation =
      derive(claims.terms(), claims.claim().settings, triple.pre, command, triple.post);
  if (!derivation) return {};
  std::vector<Statement> implications;
  for (const DerivationStep& step : *derivation) {
    if (step.isImplication()) implications.push_back(step.conclusion);
  }
  const std::vector<Result> results = claims.settleInTurn(implications);
  const auto proved = std::count_if(results.begin(), results.end(), [](const Result& result) {
    return result.verdict == Verdict::Proved;
  });
  return std::cmp_equal(proved, implications.size()) ? derivation : std::nullopt;
}

std::string_view whyNoDerivation(SideClaims& claims) {
  const Statement& triple = claims.triple();
  if (isLoopFree(claims.terms(), triple.left))
    return "no derivation was found that is short enough to show";
  if (contains(claims.terms(), triple.left, Family::Local) || claims.claim().settings.forOnce) {
    return "no derivation was found; it needs an `invariant` on each loop that says all that is "
           "known there, even of a caller or of a hidden variable";
  }
  return "no derivation was found in the six rules; an `invariant` on each loop gives one";
}

/// The prover may settle short loops by unrolling them, which gives no invariants. One more loop
/// at the end, of unknown length and no consequence, leaves it no such way out.
std::vector<TermId> insistOnInvariants(SideClaims& claims) {
  const Statement triple = claims.triple();
  Terms& terms = claims.terms();
  VarSet taken;
  for (const TermId term : triple.allTerms()) taken.add(allVariables(terms, term));
  const Var counter = freshName(terms, "rounds", taken);
  const TermId count = terms.variable(counter);
  const TermId more = terms.make(Kind::Gt, count, terms.number(0));
  const TermId countDown = terms.assign(counter, terms.make(Kind::Sub, count, terms.number(1)));
  const TermId padded = terms.seq(triple.left, terms.make(Kind::While, more, countDown));
  return claims.settleForInvariants(partialTriple(triple.pre, padded, triple.post)).invariants;
}

}  // namespace

std::string weakestPreconditionText(SideClaims& claims) {
  const Statement& triple = claims.triple();
  if (!claims.claim().given.empty()) return std::string(hasMetavariables);
  if (!isLoopFree(claims.terms(), triple.left))
    return "none is shown for a command with a loop or `par`";
  if (const std::string_view gap = gapInRules(claims); !gap.empty())
    return "none is shown for " + std::string(gap);
  const auto weakest = weakestPrecondition(claims.terms(), claims.claim().settings, triple.left,
                                           triple.post, correctnessOf(triple));
  return weakest ? print(claims.terms(), *weakest) : "it is too large to show";
}

std::string derivationText(SideClaims& claims, std::span<const TermId> inferred) {
  const Statement triple = claims.triple();
  Terms& terms = claims.terms();
  if (!claims.claim().given.empty()) return std::string(hasMetavariables);
  if (contains(terms, triple.left, Kind::Par)) return "the six rules do not cover `par`";
  if (const std::string_view gap = gapInRules(claims); !gap.empty())
    return "the rules do not cover " + std::string(gap);

  std::optional<HoareDerivation> derivation;
  if (triple.annotated != noTerm) derivation = checkedDerivation(claims, triple.annotated);
  if (!derivation)
    derivation = checkedDerivation(claims, withInvariants(terms, triple.left, inferred));
  if (!derivation && !isLoopFree(terms, triple.left)) {
    derivation =
        checkedDerivation(claims, withInvariants(terms, triple.left, insistOnInvariants(claims)));
  }
  if (!derivation) return std::string(whyNoDerivation(claims));
  const bool total = triple.form == Statement::Form::TotalTriple;
  const bool hasOtherRules = std::ranges::any_of(*derivation, [](const DerivationStep& step) {
    constexpr std::array<std::string_view, 10> core{
        "skip",        "assignment",  "sequence", "if",     "while",
        "consequence", "implication", "repeat",   "choice", "abort"};
    return std::ranges::count(core, step.rule) == 0;
  });
  return print(terms, *derivation) +
         (total ? fmt::format(
                      "\nThe {}rules give the partial triple. That every run ends is proved apart.",
                      hasOtherRules ? "" : "six ")
                : "");
}

}  // namespace impcheck
