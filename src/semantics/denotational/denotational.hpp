#pragma once

#include <functional>
#include <unordered_map>

#include "semantics/denotational/meaning.hpp"
#include "semantics/functions/closures.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// Denotational semantics: the meaning of a term is a function built from the meanings of its
/// parts, before any state is seen. A loop means the limit of its Kleene approximants.
class Denotational final : public Evaluator {
 public:
  Denotational(Terms& terms, const Settings& settings)
      : terms_(terms), settings_(settings), run_(settings), closures_(terms, run_) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

  /// Applies Γⁿ(⊥) of a loop to `initial`. Where that is undefined for want of a greater `n`, the
  /// outcome is `out-of-fuel`.
  void approximant(TermId loop, std::uint64_t n, const State& initial, const Budget& budget,
                   Outcomes& outcomes);

  /// Hears of each state to which the functional Γ of a loop is applied, and of how many times Γ
  /// was peeled off before that since the loop was entered.
  using Listener = std::function<void(TermId loop, std::uint64_t peeled, const State& state)>;
  /// Hears how each loop ends, unless the run halts in it.
  using EndListener = std::function<void(TermId loop, const Outcome& end)>;
  void listen(Listener listener, EndListener atEnd = {}) {
    listener_ = std::move(listener);
    endListener_ = std::move(atEnd);
  }

 private:
  using Number = Meaning<Integer>;
  using Condition = Meaning<Truth>;
  /// Gives a number or an array.
  using Datum = Meaning<std::optional<Value>>;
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
  void tellEnd(TermId loop, Completion done);

  // These are in denotational_effects.cpp.
  const Datum& datum(TermId a);
  const Transformer& effect(const Node& c);
  const Transformer& simultaneous(const Node& c);

  // These are in denotational_blocks.cpp.
  const Transformer& local(const Node& c, std::size_t depth);
  const Transformer& handler(const Node& c, std::size_t depth);
  const Transformer& procedures(const Node& c, std::size_t depth);
  const Transformer& call(const Node& c, std::size_t depth);
  const Transformer* enter(const Node& invocation, std::span<const Datum*> arguments,
                           std::size_t depth);
  void leave(std::size_t parameters, std::size_t depth);

  Terms& terms_;
  Settings settings_;
  Execution run_;
  Closures closures_;
  MeaningArena arena_;
  Listener listener_;
  EndListener endListener_;
  /// The environment: the procedures in scope, innermost last, and the meaning of each one's body.
  std::vector<TermId> declarations_;
  std::unordered_map<TermId, const Transformer*> bodies_;
  /// The values that parameters hide, innermost last.
  std::vector<std::pair<Var, Value>> hidden_;
  Integer returned_;
};

}  // namespace impcheck
