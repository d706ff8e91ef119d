#pragma once

#include <functional>
#include <span>
#include <vector>

#include "language/terms/claim.hpp"
#include "results/result.hpp"
#include "semantics/runtime/budget.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// What testing and the prover make of a claim, annotations aside.
struct ClaimResult {
  Result result;
  /// For a proved triple, if a derivation was asked for: what holds at the test of each loop of
  /// `statement.left`, in the order in which the loops start. `noTerm` for one that is not known.
  std::vector<TermId> invariants;
};

/// Settles a claim. It adds the invariants that it gives to the claim's arena.
using Settle = std::function<ClaimResult(Claim& claim, const CheckOptions& options)>;

/// Settles further triples in the context of a claim about one: under its settings, metavariables
/// and premises, and within its time.
class SideClaims {
 public:
  SideClaims(const Claim& claim, const CheckOptions& options, const Settle& settle);

  /// The arena of the triples that are asked about.
  Terms& terms() { return context_.terms; }
  const Claim& claim() const { return context_; }
  /// The claim's triple, with what it assumes as part of its precondition.
  const Statement& triple() const { return triple_; }
  const CheckOptions& options() const { return options_; }
  /// Keeps the instances of the metavariables from mentioning these variables.
  void reserve(const std::vector<Var>& variables);

  /// The verdict on a side triple, from a short test and then the prover. It takes at most half of
  /// the time that is left, so that the claim itself gets its turn.
  Result settle(const Statement& triple);
  /// The verdicts on side triples, up to the first that is refuted or until time runs out. It is
  /// quicker than settling each, since the loop-free ones go to the solver together.
  std::vector<Result> settleInTurn(std::span<const Statement> triples);
  /// As `settle`, with the invariants that were found.
  ClaimResult settleForInvariants(const Statement& triple);
  /// Settles any claim under any options, and moves the invariants to `terms()`.
  ClaimResult settleAsWritten(Claim claim, const CheckOptions& options);
  /// The claim's options, with the time that is left.
  CheckOptions remaining() const;
  bool outOfTime() const;

 private:
  CheckOptions sideOptions() const;
  Claim sideClaim(const Statement& triple) const;
  void proveTogether(std::span<const Statement> triples, std::vector<Result>& results);

  Claim context_;
  Statement triple_;
  const CheckOptions& options_;
  const Settle& settle_;
  Deadline::Clock::time_point start_ = Deadline::Clock::now();
  std::size_t asked_ = 0;
};

}  // namespace impcheck
