#pragma once

#include <memory>

#include "courses/derivations/configuration_matcher.hpp"
#include "semantics/relations/rule_run.hpp"
#include "semantics/small_step/stepper.hpp"

namespace impcheck {

/// A small-step relation, whether built in or read from a file. Every configuration has a state.
class Transitions {
 public:
  struct Move {
    Configuration to;
    /// The rules used, from the conclusion up to the axiom. Empty unless `named` was set.
    std::vector<std::string_view> rules;
  };

  Transitions() = default;
  Transitions(const Transitions&) = delete;
  Transitions& operator=(const Transitions&) = delete;
  virtual ~Transitions() = default;

  virtual ConfigurationTable& table() = 0;
  /// Requires a configuration with a term.
  virtual std::vector<Move> from(Configuration here, bool named) = 0;
  /// Has each `havoc` from now on try the numbers of a configuration that is looked for.
  virtual void aimAt(Configuration /*target*/) {}
  /// Whether a `havoc` has tried only some of its values since then.
  virtual bool hasSampled() const { return false; }
  /// Whether a limit was met, so that moves may have been missed.
  virtual bool cut() const = 0;
  /// Whether a step that was found may have derivations besides those of its moves.
  virtual bool hidesDerivations() const = 0;
  virtual bool hasRule(std::string_view name) const = 0;
  /// Requires a configuration with a term.
  virtual bool isFinal(Configuration here) = 0;
  /// For a configuration without moves: the construct, if any, whose lack of a rule blocks it.
  virtual std::optional<Kind> missingRule(Configuration /*here*/) { return {}; }
  /// For a configuration without moves: why it has none.
  virtual std::vector<std::string> obstacles(Configuration here,
                                             const OutcomeFormatter& formatter) = 0;
};

std::unique_ptr<Transitions> referenceTransitions(const StepsAttempt& attempt, Grain grain);
std::unique_ptr<Transitions> normalOrderTransitions(const StepsAttempt& attempt);
/// With `borrows`, the reference takes the steps of the constructs that have no rule.
std::unique_ptr<Transitions> transitionsBy(const StepsAttempt& attempt, const RuleSet& rules,
                                           bool borrows);

/// Makes the search of `run` ready for the goals of a derivation.
void startSearch(RuleRun& run, const StepsAttempt& attempt);
bool hasRuleNamed(const RuleSet& rules, std::string_view name);

}  // namespace impcheck
