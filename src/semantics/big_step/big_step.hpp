#pragma once

#include "semantics/functions/big_step_functions.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/execution.hpp"

namespace impcheck {

/// Natural semantics as a function: each case follows the one rule that applies.
/// `big_step_rules.cpp` has the same rules as a relation, which gives derivation trees.
class BigStep final : public Evaluator {
 public:
  BigStep(const Terms& terms, const Settings& settings, Substituter replace = substitute)
      : terms_(terms), run_(settings), functions_(terms, run_, std::move(replace)) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  Integer number(TermId a, Halt ifFunction = Halt::FunctionAsNumber);
  Integer operation(const Node& a);
  Truth truth(TermId b);
  Truth connective(const Node& b);
  bool execute(TermId c, std::size_t depth);
  bool whileLoop(const Node& loop, std::size_t depth);
  bool repeatLoop(const Node& loop, std::size_t depth);

  const Terms& terms_;
  Execution run_;
  BigStepFunctions functions_;
};

}  // namespace impcheck
