#pragma once

#include <optional>

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck::prove {

/// Whether an assertion is satisfied in every state.
struct Validity {
  enum class Kind : std::uint8_t { Valid, Invalid, Unknown };
  Kind kind = Kind::Unknown;
  /// If invalid: a state in which it is not satisfied, with a slot for every name of the arena.
  State counterState;
  /// If valid, and it was asked for: SMT-LIB that must be `unsat`.
  std::string script;
};

/// That `conclusion` is satisfied in each state in which all `hypotheses` are. An assertion that
/// gets stuck is not satisfied. None may have metavariables.
struct Entailment {
  std::vector<TermId> hypotheses;
  TermId conclusion = noTerm;
};

/// Decides each entailment. Asking costs about 15 ms, so ask many at once.
std::vector<Validity> decideEntailments(const Terms& terms,
                                        const std::vector<Entailment>& questions,
                                        const Settings& settings, const Deadline& deadline,
                                        bool withScripts = false);

/// Whether an assertion without metavariables is satisfied in one state, if that can be decided.
std::optional<bool> isSatisfied(const Terms& terms, TermId assertion, const State& state,
                                const Settings& settings, const Deadline& deadline);

}  // namespace impcheck::prove
