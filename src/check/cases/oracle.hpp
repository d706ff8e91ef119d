#pragma once

#include <optional>
#include <span>
#include <string>

#include "language/terms/claim.hpp"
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

}  // namespace impcheck
