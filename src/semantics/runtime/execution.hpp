#pragma once

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/operators.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// The bookkeeping of one deterministic run: its state, its fuel, and why it halted. Having it in
/// one place gives fuel and divergence the same meaning in every evaluator.
///
/// An operation that halts the run records why, and returns `none()`, `Halted` or false.
class Execution {
 public:
  explicit Execution(const Settings& settings)
      : operators_(settings), strictLogic_(settings.strictLogic), calls_(settings.calls) {}

  /// Starts a run whose outcome becomes the one member of `outcomes`.
  void start(const State& initial, const Budget& budget, Outcomes& outcomes);
  /// Ends the run of a command.
  void finish(Completion completion) {
    if (completion != Completion::Halted) outcome_->completion = completion;
  }
  /// Ends the run of an expression.
  void yield(Integer value) { outcome_->value = std::move(value); }
  void yield(std::shared_ptr<const FunctionValue> function) {
    outcome_->function = std::move(function);
  }

  const Budget& budget() const { return *budget_; }
  const Operators& operators() const { return operators_; }
  bool strictLogic() const { return strictLogic_; }
  bool callsByValue() const { return calls_ == Calls::ByValue; }
  const State& state() const { return outcome_->state; }
  Streams& io() { return outcome_->state.io(); }

  Integer read(Var variable) {
    const Integer& value = slots_[slot(variable)].number();
    if (value.isNone()) [[unlikely]] {
      outcome_->unset = variable;
      halt(Halt::UnsetVariable);
    }
    return value;
  }
  /// Stores `value`, unless computing it halted the run.
  Completion write(Var variable, Integer value) {
    if (value.isNone()) [[unlikely]]
      return Completion::Halted;
    slots_[slot(variable)].number() = std::move(value);
    return Completion::Normal;
  }
  [[gnu::always_inline]] Integer compute(Kind op, const Integer& left, const Integer& right) {
    Integer result = operators_.arithmetic(op, left, right);
    if (result.isNone()) [[unlikely]]
      halt(Operators::whyNone(op));
    return result;
  }
  bool halt(Halt why) {
    outcome_->halt = why;
    return false;
  }

  /// Pays for one iteration of a loop, and halts if its head was reached in this state before.
  /// `depth` must be the same for all iterations of a loop, and greater for the loops inside it.
  bool iterate(std::size_t depth) {
    if (depth == watchedDepth_ && watching_ && repeatsWatched()) return halt(Halt::Cycle);
    if (outcome_->iterations == nextPause_ || depth < watchedDepth_) return pause(depth);
    ++outcome_->iterations;
    return true;
  }
  /// Pays for one call of a function, or one `let`.
  bool call();
  /// Notes that the loop at `depth` ends because its guard or its body completed in this way, and
  /// gives the completion of the loop.
  Completion leaveLoop(std::size_t depth, Completion cause = Completion::Normal) {
    if (depth == watchedDepth_) watching_ = false;
    return cause == Completion::Break ? Completion::Normal : cause;
  }

 private:
  bool repeatsWatched() {
    return (watched_.empty() || slots_[lastChanged_] == watched_[lastChanged_]) &&
           restRepeatsWatched();
  }
  bool restRepeatsWatched();
  bool pause(std::size_t depth);

  Operators operators_;
  bool strictLogic_;
  Calls calls_;
  const Budget* budget_ = nullptr;
  Outcome* outcome_ = nullptr;
  Value* slots_ = nullptr;

  // Brent's cycle detection, in constant memory. One loop head's state is watched, and replaced
  // whenever the fuel used has doubled, or a loop further out goes round. So the watch settles on
  // the outermost loop that never ends. It lapses when its loop ends: the same state at another
  // loop of that depth would not be the same configuration.
  std::vector<Value> watched_;
  std::size_t watchedUnread_ = 0;  // output is left out: a loop that only prints still repeats
  std::size_t watchedDepth_ = 0;
  bool watching_ = false;
  std::size_t lastChanged_ = 0;  // the slot that differed last time, and likely still does
  std::uint64_t nextWatch_ = 0;
  std::uint64_t nextPause_ = 0;
};

/// The value of a condition, unless evaluating it halted the run.
enum class Truth : std::uint8_t { False, True, Halted };

inline Truth truthOf(bool value) { return value ? Truth::True : Truth::False; }
inline Integer valueOf(Truth truth) {
  return truth == Truth::Halted ? Integer::none() : Integer(truth == Truth::True ? 1 : 0);
}

}  // namespace impcheck
