#pragma once

#include <span>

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
  /// Equivalent to `implication(condition, conclusion)`, but shorter. `condition` is made of what
  /// `defined`, `admits` and `dividesByZero` give.
  TermId provided(TermId condition, TermId conclusion);
  /// Satisfied if `index`, which is defined, is within the length that a cell's array may have.
  TermId admits(const Node& access, TermId index);
  /// True if the first thing that goes wrong in evaluating these expressions of a program is a
  /// division by zero, and otherwise not satisfied. `noTerm` if a function is in the way.
  TermId dividesByZero(std::span<const TermId> operands);
  /// An assertion that is true if `assertion` is satisfied, and false otherwise.
  TermId neverStuck(TermId assertion);
  /// Whether evaluation may get stuck at this very node, its children aside.
  bool mayGetStuckAt(const Node& node) const;
  bool mayGetStuck(TermId term);
  bool mayDivideByZero(TermId term);

 private:
  bool isTrue(TermId assertion) const { return terms_.kind(assertion) == Kind::True; }
  TermId eitherError(TermId first, TermId second);
  TermId errorIf(TermId condition, TermId error);
  TermId errorOf(TermId term);
  TermId givenNeverStuck(TermId hypothesis, TermId conclusion);
  TermId definedSum(const Node& sum);
  TermId definedConnective(const Node& connective);
  TermId goesOn(const Node& connective);

  Terms& terms_;
  Settings settings_;
};

}  // namespace impcheck
