#pragma once

#include <vector>

#include "semantics/big_step/derivation_search.hpp"

namespace impcheck {

/// The rules of a command that does one thing to the state, or chooses among guards.
std::vector<BigStepRule> effectRules(Kind kind);
/// The rules of locals, abrupt commands, handlers and procedures.
std::vector<BigStepRule> blockRules(Kind kind);

/// Concludes a loop whose body, the last of the premises, has left it. Returns false if the body
/// has not, so that the loop goes on.
///
///     <c, s> ⇓ break, s'                           <c, s> ⇓ k, s'    k is throw, return or halt
///     ──────────────────────── while-break         ────────────────────────────────────
///     while-abrupt <while b do c, s> ⇓ s'                       <while b do c, s> ⇓ k, s'
inline bool leavesLoop(Goal& goal, Goal::Premises premises, std::string_view onBreak,
                       std::string_view onOthers) {
  const Completion completion = goal.completion(premises.back());
  if (goesOn(completion)) return false;
  goal.by(completion == Completion::Break ? onBreak : onOthers);
  if (completion == Completion::Break) goal.finish(premises);
  if (completion != Completion::Break) goal.completeLike(premises.back(), premises);
  return true;
}

/// The value of a number or array whose operands have been derived, from `next` on. It moves `next`
/// past them.
Value derivedValue(const Goal& goal, TermId term, const DerivationId*& next);

}  // namespace impcheck
