#pragma once

#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// Builds assertions that are satisfied exactly when they should be, under any settings.
///
/// That takes care because an assertion that gets stuck is not satisfied, and neither is its
/// negation. Where nothing can get stuck, the results are the plain ones of the textbooks.
class AssertionBuilder {
 public:
  AssertionBuilder(Terms& terms, const Settings& settings) : terms_(terms), settings_(settings) {}

  const Settings& settings() const { return settings_; }

  /// Satisfied if both are.
  TermId both(TermId first, TermId second);
  /// Satisfied if `condition` is false, rather than true or stuck.
  TermId negation(TermId condition);
  /// Satisfied if `conclusion` is, or `hypothesis` is not.
  TermId implication(TermId hypothesis, TermId conclusion);
  /// Satisfied if evaluating the expression or assertion does not get stuck.
  TermId defined(TermId term);
  /// Equivalent to `implication(defined(term), conclusion)`, but shorter.
  TermId ifDefined(TermId term, TermId conclusion);
  /// Whether evaluation may get stuck at this very node, its children aside.
  bool mayGetStuckAt(const Node& node) const;

 private:
  bool mayGetStuck(TermId term);
  bool isTrue(TermId assertion) const { return terms_.kind(assertion) == Kind::True; }
  TermId neverStuck(TermId assertion);
  TermId givenNeverStuck(TermId hypothesis, TermId conclusion);
  TermId definedSum(const Node& sum);
  TermId definedConnective(const Node& connective);

  Terms& terms_;
  Settings settings_;
};

}  // namespace impcheck
