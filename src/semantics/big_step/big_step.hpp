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
      : terms_(terms),
        settings_(settings),
        run_(settings),
        functions_(terms, run_, std::move(replace)) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  Integer number(TermId a, Halt ifFunction = Halt::FunctionAsNumber);
  Integer operation(const Node& a);
  Integer otherNumber(const Node& a, Halt ifFunction);
  Integer otherOperand(TermId a, Halt ifFunction = Halt::FunctionAsNumber);
  Truth truth(TermId b);
  Truth connective(const Node& b);
  Completion execute(TermId c, std::size_t depth);
  template <bool HasStep>
  Completion loop(const Node& node, std::size_t depth);

  // These are in big_step_effects.cpp.
  Completion effect(const Node& c);
  Completion assignAll(TermId assignments);
  std::optional<Value> value(TermId a);

  // These are in big_step_blocks.cpp.
  Completion local(const Node& c, std::size_t depth);
  Completion handler(const Node& c, std::size_t depth);
  Completion finalizer(const Node& c, std::size_t depth);
  Completion procedures(const Node& c, std::size_t depth);
  Completion call(const Node& c, std::size_t depth);
  TermId enterProcedure(const Node& invocation, std::size_t depth);
  void leaveProcedure(std::size_t depth);
  void bind(Var variable, Value value);
  void unbindDownTo(std::size_t count);

  /// A local, or the procedures of one `proc … in`. Each knows the binding around it.
  struct Binding {
    std::size_t outer = 0;  ///< counted from 1, so that 0 is none
    TermId declarations = noTerm;
    Var variable{};
    /// The value of the variable that the state does not hold now: the outer one while the local is
    /// in scope, and its own during a call of a procedure that was declared outside it.
    Value other;
    /// During such a call: the outer value as the call began.
    Value outerBefore;
  };
  /// A call that has not returned.
  struct Frame {
    std::size_t callerScope = 0;
    std::size_t calleeScope = 0;
    std::size_t bindings = 0;
  };

  Terms& terms_;
  Settings settings_;
  Execution run_;
  BigStepFunctions functions_;
  std::vector<Binding> bindings_;
  /// The innermost binding around the command in hand.
  std::size_t scope_ = 0;
  std::vector<Frame> frames_;
  Integer returned_;
};

}  // namespace impcheck
