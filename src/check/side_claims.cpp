#include "check/side_claims.hpp"

#include <algorithm>

#include "syntax/traversal.hpp"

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

Settlement SideClaims::settleForInvariants(const Statement& triple) {
  // What a short test misses, the prover finds.
  constexpr std::uint64_t casesBeforeProof = 500;
  CheckOptions options = remaining();
  if (options.prove) options.cases = std::min(options.cases, casesBeforeProof);
  if (options.timeout) *options.timeout /= 2;
  options.progress = nullptr;

  Claim side = context_;
  side.name += "-condition-" + std::to_string(++asked_);
  side.statement = triple;
  return settleAsWritten(std::move(side), options);
}

Settlement SideClaims::settleAsWritten(Claim claim, const CheckOptions& options) {
  Settlement settlement = settle_(claim, options);
  for (TermId& invariant : settlement.invariants) {
    if (invariant != noTerm) invariant = copyTerm(claim.terms, invariant, terms());
  }
  return settlement;
}

}  // namespace impcheck
