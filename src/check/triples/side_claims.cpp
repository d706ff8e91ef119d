#include "check/triples/side_claims.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"
#include "proof/bounded/validity.hpp"
#include "proof/hoare/weakest_precondition.hpp"

namespace impcheck {

SideClaims::SideClaims(const Claim& claim, const CheckOptions& options, const Settle& settle)
    : context_(claim.given.empty() ? claim.instance({}) : claim),
      triple_(context_.statement),
      options_(options),
      settle_(settle) {
  if (context_.assume != noTerm)
    triple_.pre = terms().make(Kind::And, context_.assume, triple_.pre);
  context_.assume = noTerm;
}

void SideClaims::reserve(const std::vector<Var>& variables) {
  for (std::size_t i = 0; i < context_.given.size(); ++i) {
    const auto [name, sort] = context_.given[i];
    const TermId meta = sort == Sort::Var ? terms().variable(name) : terms().meta(name, i, sort);
    for (const Var variable : variables) {
      context_.where.push_back({{terms().variable(variable)}, {meta}});
    }
  }
}

CheckOptions SideClaims::remaining() const {
  CheckOptions options = options_;
  if (options.timeout) {
    const std::chrono::duration<double> spent = Deadline::Clock::now() - start_;
    options.timeout = std::max(0.0, *options.timeout - spent.count());
  }
  return options;
}

bool SideClaims::outOfTime() const {
  return Deadline(remaining().timeout, options_.interrupt).passed();
}

Result SideClaims::settle(const Statement& triple) { return settleForInvariants(triple).result; }

CheckOptions SideClaims::sideOptions() const {
  // What a short test misses, the prover finds.
  constexpr std::uint64_t casesBeforeProof = 500;
  CheckOptions options = remaining();
  if (options.prove) options.cases = std::min(options.cases, casesBeforeProof);
  if (options.duration) options.cases = std::min(options.cases, CheckOptions().cases);
  options.duration.reset();
  if (options.timeout) *options.timeout /= 2;
  options.progress = nullptr;
  return options;
}

Claim SideClaims::sideClaim(const Statement& triple) const {
  Claim side = context_;
  side.statement = triple;
  return side;
}

ClaimResult SideClaims::settleForInvariants(const Statement& triple) {
  Claim side = sideClaim(triple);
  side.name += ".condition-" + std::to_string(++asked_);
  return settleAsWritten(std::move(side), sideOptions());
}

/// Marks as proved each triple whose precondition implies its weakest one.
void SideClaims::proveTogether(std::span<const Statement> triples, std::vector<Result>& results) {
  // Only a proof of its own writes a triple's conditions to files.
  if (!context_.given.empty() || options_.conditionsProved) return;
  const ScratchTerms scratch(terms());
  std::vector<prove::Entailment> questions;
  std::vector<Result*> asked;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Statement& triple = triples[i];
    if (results[i].verdict == Verdict::Refuted || !isLoopFree(terms(), triple.left)) continue;
    const auto weakest = weakestPrecondition(terms(), context_.settings, triple.left, triple.post,
                                             correctnessOf(triple));
    if (!weakest) continue;
    questions.push_back({{triple.pre}, *weakest});
    asked.push_back(&results[i]);
  }
  if (questions.empty()) return;
  const Deadline deadline(sideOptions().timeout, options_.interrupt);
  const auto answers = prove::decideEntailments(terms(), questions, context_.settings, deadline);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (answers[i].kind == prove::Validity::Kind::Valid) *asked[i] = {.verdict = Verdict::Proved};
  }
}

std::vector<Result> SideClaims::settleInTurn(std::span<const Statement> triples) {
  std::vector<Result> results;
  for (const Statement& triple : triples) {
    if (outOfTime()) break;
    CheckOptions testing = sideOptions();
    testing.prove = false;
    results.push_back(settleAsWritten(sideClaim(triple), testing).result);
    if (results.back().verdict == Verdict::Refuted) break;
  }
  if (!options_.prove) return results;
  proveTogether(triples, results);
  for (std::size_t i = 0; i < results.size(); ++i) {
    const bool open =
        results[i].verdict != Verdict::Proved && results[i].verdict != Verdict::Refuted;
    if (open && !outOfTime()) results[i] = settle(triples[i]);
    if (results[i].verdict == Verdict::Refuted) results.resize(i + 1);
  }
  return results;
}

ClaimResult SideClaims::settleAsWritten(Claim claim, const CheckOptions& options) {
  ClaimResult settled = settle_(claim, options);
  for (TermId& invariant : settled.invariants) {
    if (invariant != noTerm) invariant = copyTerm(claim.terms, invariant, terms());
  }
  return settled;
}

}  // namespace impcheck
