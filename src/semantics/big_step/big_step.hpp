#pragma once

#include "semantics/functions/big_step_functions.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/execution.hpp"

namespace impcheck {

/// Natural semantics as a function: each case follows the one rule that applies.
/// `big_step_rules.cpp` has the same rules as a relation, which gives derivation trees.
class BigStep final : public Evaluator {
 public:
  BigStep(Terms& terms, const Settings& settings, Substituter replace = substitute)
      : terms_(terms), run_(settings), functions_(terms, run_, std::move(replace)) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  Integer number(TermId a, Halt ifFunction = Halt::FunctionAsNumber);
  Integer operation(const Node& a);
  Integer otherNumber(const Node& a, Halt ifFunction);
  Truth truth(TermId b);
  Truth connective(const Node& b);
  Completion execute(TermId c, std::size_t depth);
  template <bool HasStep>
  Completion loop(const Node& node, std::size_t depth);

  Terms& terms_;
  Execution run_;
  BigStepFunctions functions_;
};

}  // namespace impcheck
