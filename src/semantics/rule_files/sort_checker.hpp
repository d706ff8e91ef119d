#pragma once

#include "language/tokens/source.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Checks the sorts in a parsed rule, and marks the operators that compute rather than build.
/// Every method throws an `InputError` at the first term that has the wrong sort.
class SortChecker {
 public:
  SortChecker(const Source& source, const std::vector<std::string>& letters, Style style)
      : source_(source), letters_(letters), style_(style) {}

  /// The left of an arrow, or a `final` line.
  void subject(Shape& shape) const;
  void sequent(Sequent& sequent) const;
  void condition(RuleTerm& term) const { checkValue(term, RuleSort::Bool); }

 private:
  void checkTerm(RuleTerm& term, RuleSort wanted) const;
  void checkValue(RuleTerm& term, RuleSort wanted) const;
  void checkValueOrTerm(RuleTerm& term, RuleSort family) const;
  void checkBuiltIn(RuleTerm& term) const;
  void checkOperation(RuleTerm& term) const;
  void checkEquation(RuleTerm& term) const;
  [[noreturn]] void mismatch(const RuleTerm& term, RuleSort wanted) const;

  const Source& source_;
  const std::vector<std::string>& letters_;
  Style style_;
};

}  // namespace impcheck
