#pragma once

#include <functional>

#include "semantics/denotational/meaning.hpp"
#include "semantics/functions/closures.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// Denotational semantics: the meaning of a term is a function built from the meanings of its
/// parts, before any state is seen. A loop means the limit of its Kleene approximants.
class Denotational final : public Evaluator {
 public:
  Denotational(Terms& terms, const Settings& settings)
      : terms_(terms), run_(settings), closures_(terms, run_) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

  /// Applies Γⁿ(⊥) of a loop to `initial`. Where that is undefined for want of a greater `n`, the
  /// outcome is `out-of-fuel`.
  void approximant(TermId loop, std::uint64_t n, const State& initial, const Budget& budget,
                   Outcomes& outcomes);

  /// Hears of each state to which the functional Γ of a loop is applied, and of how many times Γ
  /// was peeled off before that since the loop was entered.
  using Listener = std::function<void(TermId loop, std::uint64_t peeled, const State& state)>;
  void listen(Listener listener) { listener_ = std::move(listener); }

 private:
  using Number = Meaning<Integer>;
  using Condition = Meaning<Truth>;
  /// Updates the state, and says how the command completes there.
  using Transformer = Meaning<Completion>;

  const Number& number(TermId a, Halt ifFunction = Halt::FunctionAsNumber);
  const Number& operation(const Node& a);
  template <Kind::OperatorKind Op>
  const Number& operation(const Node& a);
  template <Kind::OperatorKind Op>
  const Transformer& update(Var x, const Node& a);
  template <class Use>
  const auto& withOperand(TermId a, Use use);
  template <class Combine>
  const auto& pointwise(const Node& node, Combine combine);
  const Condition& condition(TermId b);
  const Transformer& command(TermId c, std::size_t depth);
  const Transformer& composition(TermId c, std::size_t depth);
  const Transformer& kleene(TermId loop, std::uint64_t n, std::size_t depth);

  Terms& terms_;
  Execution run_;
  Closures closures_;
  MeaningArena arena_;
  Listener listener_;
};

}  // namespace impcheck
