#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "language/terms/claim.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/outcome.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// What a prover can tell a checker that running programs cannot. One belongs to one checker.
class Oracle {
 public:
  Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  virtual ~Oracle() = default;

  /// Whether a statement without metavariables holds from every state: `Holds`, `Fails` or
  /// `Undecided`.
  virtual Finding decide(const Statement& statement) = 0;
  /// Why the run of a deterministic command never ends, in words; empty if that is not known.
  virtual std::string whyEndless(TermId command, const State& initial, const Budget& budget) = 0;
  /// Whether an assertion without metavariables is satisfied in a state, if that can be decided.
  virtual std::optional<bool> satisfied(TermId assertion, const State& state) = 0;

  /// Whether it is proved that no run of a command from `initial`, with its input, has `outcome`,
  /// whatever its `havoc`s take. The outcome is known, and is not `none`. It is compared as
  /// `sameOutcome` does, on `observed`, or on every variable if that is empty.
  virtual bool provesLacks(TermId /*command*/, const State& /*initial*/, const Outcome& /*outcome*/,
                           std::span<const Var> /*observed*/) {
    return false;
  }
};

/// Turns the one run of a command, which is out of fuel, into one that is proved to diverge. What
/// it has printed stays, and nothing is known of what it prints later.
inline void markAsEndless(const Terms& terms, TermId command, Outcomes& outcomes) {
  Outcome endless{.halt = Halt::RecurrentSet};
  endless.state.io() = outcomes.front().state.io();
  endless.iterations = outcomes.front().iterations;
  if (contains(terms, command, Kind::Print) || contains(terms, command, Kind::PrintText))
    endless.repeats = Outcome::unknownRest;
  outcomes.clear();
  outcomes.append() = std::move(endless);
}

}  // namespace impcheck
