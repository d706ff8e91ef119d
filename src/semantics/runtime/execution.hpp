#pragma once

#include "language/terms/lists.hpp"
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
      : operators_(settings),
        strictLogic_(settings.strictLogic),
        errorsRaise_(settings.errorsRaise),
        calls_(settings.calls),
        blank_(State::blank(settings)) {}

  /// Starts a run whose outcome becomes the one member of `outcomes`.
  void start(const State& initial, const Budget& budget, Outcomes& outcomes);
  /// Ends the run of a command.
  void finish(Completion completion) {
    if (completion != Completion::Normal || widened_) [[unlikely]]
      finishOtherwise(completion);
  }
  /// Ends the run of an expression.
  void yield(Integer value) {
    if (value.isNone()) [[unlikely]]
      finishOtherwise(Completion::Halted);
    outcome_->value = std::move(value);
  }
  void yield(std::shared_ptr<const FunctionValue> function) {
    outcome_->function = std::move(function);
  }

  const Budget& budget() const { return *budget_; }
  const Operators& operators() const { return operators_; }
  bool strictLogic() const { return strictLogic_; }
  /// Whether `op` is a connective that this left operand, as 1 or 0, settles without the right one.
  bool skipsRight(Kind op, const Integer& left) const {
    return isConnective(op) && !strictLogic_ && left.isZero() == (op == Kind::And);
  }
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
  Completion stop(Halt why) {
    halt(why);
    return Completion::Halted;
  }

  /// The cell that a `Cell` or `AssignCell` node names, once its subscript is known.
  Integer readCell(const Node& access, const Integer& index);
  Completion writeCell(const Node& access, const Integer& index, Integer value);
  /// The value of a number or of an array, where `number(a)` evaluates the numbers in it.
  template <class Number>
  std::optional<Value> valueOf(const Terms& terms, TermId term, Number number);
  /// Gives a variable a value, and returns the one that it had.
  Value exchange(Var variable, Value value);
  /// The array of zeros.
  Value blank() const { return Value(blank_); }

  /// Prints `value`, unless computing it halted the run.
  Completion print(const Integer& value);
  Completion printText(std::string_view literal);
  Completion readInput(Var variable);

  Completion raise(Var exception) {
    outcome_->exception = exception;
    return Completion::Throw;
  }
  Var exception() const { return outcome_->exception; }
  /// What a handler inside `depth` loops sees of its body. Under `errors raise`, a run that halted
  /// by dividing by zero has thrown. Doing this here costs other runs nothing.
  Completion recover(Completion completion, std::size_t depth);

  /// Pays for one iteration of a loop, and halts if its head was reached in this state before.
  /// `depth` must be the same for all iterations of a loop, and greater for the loops inside it.
  bool iterate(std::size_t loops) {
    const auto depth = static_cast<std::ptrdiff_t>(loops);
    if (depth == watchedDepth_ && watching_ && repeatsWatched()) return diverge(watched_);
    if (outcome_->iterations == nextPause_ || depth < watchedDepth_) return pause(depth);
    ++outcome_->iterations;
    return true;
  }
  /// Pays for one call of a function, or one `let`.
  bool call();
  /// Pays for a call of a procedure whose parameters are bound, and halts if a call that is still
  /// pending began in just the same way. `environment` tells apart the procedures that the body
  /// sees. The body counts its depths from 0, and the call stands at `depth`.
  bool enterCall(TermId declaration, std::size_t environment, std::size_t depth);
  void leaveCall(std::size_t depth);
  /// Says that something outside the state has changed, so that no earlier configuration recurs.
  void forgetWatched() { watching_ = watchedCall_.isActive = false; }
  /// Notes that the loop at `depth` ends because its guard or its body completed in this way, and
  /// gives the completion of the loop.
  Completion leaveLoop(std::size_t depth, Completion cause = Completion::Normal) {
    if (static_cast<std::ptrdiff_t>(depth) == watchedDepth_) watching_ = false;
    return cause == Completion::Break ? Completion::Normal : cause;
  }

 private:
  /// A state to compare later ones with. Output is left out: a loop that only prints still repeats.
  struct Snapshot {
    std::vector<Value> slots;
    std::size_t unread = 0;
    std::size_t printed = 0;
  };
  struct WatchedCall {
    bool isActive = false;
    TermId declaration = noTerm;
    std::size_t environment = 0;
    std::size_t pending = 0;
    /// The least number of pending calls at which one is watched, and how many have been.
    std::size_t threshold = 0;
    std::size_t tries = 0;
    Snapshot state;
  };

  bool repeatsWatched() {
    return (watched_.slots.empty() || slots_[lastChanged_] == watched_.slots[lastChanged_]) &&
           restRepeatsWatched();
  }
  bool restRepeatsWatched();
  void takeSnapshot(Snapshot& snapshot) const;
  bool diverge(const Snapshot& repeated);
  bool pause(std::ptrdiff_t depth);
  bool watchCall(TermId declaration, std::size_t environment);
  void finishOtherwise(Completion completion);
  bool isInBounds(const Node& access, const Integer& index);
  Completion append(Streams::Item item);

  Operators operators_;
  bool strictLogic_;
  bool errorsRaise_;
  Calls calls_;
  Integer blank_;
  const Budget* budget_ = nullptr;
  Outcome* outcome_ = nullptr;
  Value* slots_ = nullptr;
  /// Whether a local has needed more slots than the `initialWidth_` of the state.
  bool widened_ = false;
  std::size_t initialWidth_ = 0;

  // Brent's cycle detection, in constant memory. One loop head's state is watched, and replaced
  // whenever the fuel used has doubled, or a loop further out goes round. So the watch settles on
  // the outermost loop that never ends. It lapses when its loop ends: the same state at another
  // loop of that depth would not be the same configuration.
  Snapshot watched_;
  std::ptrdiff_t watchedDepth_ = 0;  // negative while it is outside the procedure in hand
  bool watching_ = false;
  std::size_t lastChanged_ = 0;  // the slot that differed last time, and likely still does
  std::uint64_t nextWatch_ = 0;
  std::uint64_t nextPause_ = 0;

  std::size_t pendingCalls_ = 0;
  std::uintptr_t stackAtFirstCall_ = 0;
  WatchedCall watchedCall_;
};

template <class Number>
std::optional<Value> Execution::valueOf(const Terms& terms, TermId term, Number number) {
  const Node node = terms[term];
  if (node.kind() == Kind::ArrayName) return slots_[slot(node.var())];
  if (node.kind() != Kind::ArrayOf) {
    Integer value = number(term);
    return value.isNone() ? std::nullopt : std::optional(Value(std::move(value)));
  }
  std::vector<std::pair<Integer, Integer>> entries;
  for (const Node entry : Links(terms, node.first())) {
    Integer index = number(entry.first());
    if (entries.emplace_back(std::move(index), number(entry.second())).second.isNone()) return {};
  }
  Array array(number(node.second()));
  if (array.otherwise().isNone()) return {};
  for (auto& [index, value] : entries) array.set(index, std::move(value));
  return Value(std::move(array), blank_);
}

/// The value of a condition, unless evaluating it halted the run.
enum class Truth : std::uint8_t { False, True, Halted };

inline Truth truthOf(bool value) { return value ? Truth::True : Truth::False; }
inline Integer valueOf(Truth truth) {
  return truth == Truth::Halted ? Integer::none() : Integer(truth == Truth::True ? 1 : 0);
}

}  // namespace impcheck
