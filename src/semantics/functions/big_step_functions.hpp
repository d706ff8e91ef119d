#pragma once

#include "semantics/functions/call_workspace.hpp"

namespace impcheck {

/// Natural semantics of the expressions that have functions, by substitution.
class BigStepFunctions {
 public:
  BigStepFunctions(const Terms& program, Execution& run, Substituter replace)
      : run_(run), workspace_(program, run, std::move(replace)), terms_(workspace_.terms()) {}

  /// The value of an expression of the program, as `CallWorkspace::deliver` gives it.
  Integer evaluate(const Node& a, Halt ifFunction);

 private:
  /// A numeral or a `fun`; `noTerm` if the run halted.
  TermId value(TermId a, std::size_t depth);
  Integer number(TermId a, std::size_t depth);
  Integer operation(const Node& a, std::size_t depth);
  Integer factorial(const Integer& n);
  Integer sum(const Node& a, const Integer& low, const Integer& high, std::size_t depth);

  Execution& run_;
  CallWorkspace workspace_;
  Terms& terms_;
};

}  // namespace impcheck
