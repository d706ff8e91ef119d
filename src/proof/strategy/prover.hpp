#pragma once

#include <functional>
#include <map>

#include "language/terms/claim.hpp"
#include "proof/strategy/proof.hpp"
#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck::prove {

/// A case that may break the claim. Only running it can tell.
struct CandidateCase {
  /// It has a slot for each name of the claim. That of a `Var` or a `Num` has its value.
  State state;
  /// Each `Var`, with the first variable that it coincides with.
  std::map<Var, Var> representatives;
  /// About how many iterations it takes to see.
  std::uint64_t iterations = 0;
};

/// What the prover tells its caller as it goes. Each returns true if the claim is now settled.
struct Listener {
  std::function<bool(const CandidateCase&)> candidate;
  /// The quick methods have failed, so that more testing may be worth its time.
  std::function<bool()> stalled;
};

struct Conclusion {
  enum class Kind : std::uint8_t {
    Proved,
    Vacuous,  ///< nothing meets the claim's `assume` or `where`
    Settled,  ///< by the listener
    Open,
    Overdue,
    Crashed,
  };
  Kind kind = Kind::Open;
  Proof proof;
};

/// Tries to prove a claim for all its instances and states. Unless the deadline passes, the same
/// claim always gives the same candidate cases and the same conclusion. If the claim was made from
/// another, by adding to its arena, the proof names the loops of that one's statement, `written`.
Conclusion proveClaim(const Claim& claim, const Deadline& deadline, const Listener& listener = {},
                      bool withConditions = false, const Statement* written = nullptr);

/// True if it is proved that no run of a command from `initial` has `outcome`, on the `observed`
/// variables or else on all. False if a run seems to have it, and nothing if neither was found.
std::optional<bool> lacksOutcome(const Terms& terms, TermId command, const State& initial,
                                 const Outcome& outcome, std::span<const Var> observed,
                                 const Settings& settings, const Deadline& deadline);

}  // namespace impcheck::prove
