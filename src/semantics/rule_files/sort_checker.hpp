#pragma once

#include "language/tokens/source.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Checks the sorts in a parsed rule, and marks the operators that compute rather than build.
/// Everything here throws an `InputError` at the form that does not fit.
class SortChecker {
 public:
  SortChecker(const Source& source, const std::vector<std::string>& letters, Style style)
      : source_(source), letters_(letters), style_(style) {}

  /// The left of an arrow, or a `final` line.
  void subject(Shape& shape) const;
  void sequent(Sequent& sequent) const;
  void condition(RuleTerm& form) const { value(form, RuleSort::Bool); }

 private:
  void term(RuleTerm& form, RuleSort wanted) const;
  void value(RuleTerm& form, RuleSort wanted) const;
  void valueOrTerm(RuleTerm& form, RuleSort family) const;
  void builtIn(RuleTerm& form) const;
  void operation(RuleTerm& form) const;
  void equation(RuleTerm& form) const;
  [[noreturn]] void mismatch(const RuleTerm& form, RuleSort wanted) const;

  const Source& source_;
  const std::vector<std::string>& letters_;
  Style style_;
};

}  // namespace impcheck
