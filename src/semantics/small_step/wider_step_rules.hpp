#pragma once

#include <vector>

#include "semantics/small_step/stepper.hpp"

namespace impcheck {

/// The rules of a command that does one thing to the state, or chooses among guards.
std::vector<StepRule> effectStepRules(Kind kind, Grain grain);
/// The rules of locals, rounds, handlers, procedures and calls.
std::vector<StepRule> blockStepRules(Kind kind, Grain grain);

/// `Rule`, but only once the operands of the command are values.
template <void (*Rule)(Redex&)>
void onValues(Redex& redex) {
  if (redex.hasValuesAsOperands()) Rule(redex);
}

/// The rules of a command that evaluates its operands and then acts by `Rule`. Where a step is one
/// operator, the rule `stepName` takes such steps inside the operands first.
template <void (*Rule)(Redex&)>
std::vector<StepRule> afterOperands(Kind kind, Grain grain, std::string_view name,
                                    std::string_view stepName, std::string_view variant = {}) {
  if (grain == Grain::Statement) return {{name, kind, Rule, {variant}}};
  return {{name, kind, onValues<Rule>, {variant}},
          {stepName, kind, [](Redex& redex) { redex.stepInsideOperand(); }}};
}

}  // namespace impcheck
