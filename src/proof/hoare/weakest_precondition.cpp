#include "proof/hoare/weakest_precondition.hpp"

#include "language/terms/traversal.hpp"
#include "proof/hoare/precondition_calculator.hpp"

namespace impcheck {

bool isLoopFree(const Terms& terms, TermId command) {
  return !contains(terms, command, Family::Loop) && !contains(terms, command, Kind::Par);
}

std::optional<TermId> weakestPrecondition(Terms& terms, const Settings& settings, TermId command,
                                          TermId post, Correctness correctness) {
  PreconditionCalculator calculator(terms, settings, correctness, command,
                                    freeVariables(terms, post));
  const TermId pre = calculator.before(calculator.command(), calculator.atEnd(post));
  return pre == noTerm ? std::nullopt : std::optional(pre);
}

}  // namespace impcheck
