#include "semantics/runtime/execution.hpp"

#include <algorithm>

#include "language/terms/texts.hpp"

namespace impcheck {

void Execution::start(const State& initial, const Budget& budget, Outcomes& outcomes) {
  outcomes.clear();
  outcome_ = &outcomes.append();
  outcome_->halt = Halt::None;
  outcome_->completion = Completion::Normal;
  outcome_->state = initial;
  outcome_->value = Integer::none();
  outcome_->iterations = 0;
  outcome_->calls = 0;
  outcome_->repeats = 0;
  outcome_->function.reset();
  slots_ = outcome_->state.slots().data();
  budget_ = &budget;
  operators_.limitBits(budget.numberBits);
  watchedDepth_ = 0;
  watching_ = false;
  lastChanged_ = 0;
  nextWatch_ = 0;
  nextPause_ = 0;
  widened_ = false;
  pendingCalls_ = 0;
  watchedCall_.isActive = false;
  watchedCall_.threshold = watchedCall_.tries = 0;
}

void Execution::finishOtherwise(Completion completion) {
  completion = recover(completion, 0);
  if (completion != Completion::Halted && completion != Completion::Exit)
    outcome_->completion = completion;
  if (widened_) outcome_->state.resize(initialWidth_, blank_);
}

Completion Execution::recover(Completion completion, std::size_t depth) {
  if (completion != Completion::Halted || !errorsRaise_ || outcome_->halt != Halt::DivisionByZero)
    return completion;
  outcome_->halt = Halt::None;
  if (watchedDepth_ >= static_cast<std::ptrdiff_t>(depth)) watching_ = false;
  return raise(unnamedException);
}

Value Execution::exchange(Var variable, Value value) {
  if (State& state = outcome_->state; slot(variable) >= state.width()) {
    if (!std::exchange(widened_, true)) initialWidth_ = state.width();
    state.resize(slot(variable) + 1, blank_);
    slots_ = state.slots().data();
    forgetWatched();
  }
  return std::exchange(slots_[slot(variable)], std::move(value));
}

bool Execution::isInBounds(const Node& access, const Integer& index) {
  if (access.admits(index)) return true;
  outcome_->unset = access.var();
  return halt(Halt::OutOfBounds);
}

Integer Execution::readCell(const Node& access, const Integer& index) {
  if (index.isNone() || !isInBounds(access, index)) return Integer::none();
  return slots_[slot(access.var())].cell(index);
}

Completion Execution::writeCell(const Node& access, const Integer& index, Integer value) {
  if (value.isNone() || !isInBounds(access, index)) return Completion::Halted;
  Value& array = slots_[slot(access.var())];
  array.setCell(index, std::move(value), blank_);
  const bool fits = !array.isArray() || array.array().cells().size() <= budget_->cells;
  return fits ? Completion::Normal : stop(Halt::ArraySize);
}

Completion Execution::append(Streams::Item item) {
  if (io().output().size() >= budget_->items) return stop(Halt::OutputSize);
  if (budget_->live != nullptr) budget_->live->print(item);
  io().print(std::move(item));
  return Completion::Normal;
}

Completion Execution::print(const Integer& value) {
  return value.isNone() ? Completion::Halted : append(value);
}

Completion Execution::printText(std::string_view literal) {
  return append(Streams::itemOf(textOf(literal)));
}

Completion Execution::readInput(Var variable) {
  std::optional<Integer> number = io().read();
  if (!number && budget_->live != nullptr) {
    number = budget_->live->read();
    forgetWatched();
  }
  return number ? write(variable, std::move(*number)) : stop(Halt::NoInput);
}

bool Execution::call() {
  if (outcome_->iterations >= budget_->fuel) return halt(Halt::CallFuel);
  ++outcome_->calls;
  const std::uint64_t used = ++outcome_->iterations;
  // What was due at an earlier count is now due at the next iteration.
  nextWatch_ = std::max(nextWatch_, used);
  nextPause_ = std::max(nextPause_, used);
  return true;
}

bool Execution::enterCall(TermId declaration, std::size_t environment, std::size_t depth) {
  const auto stack = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (pendingCalls_++ == 0) stackAtFirstCall_ = stack;
  watchedDepth_ -= static_cast<std::ptrdiff_t>(depth);
  constexpr std::uint64_t clockInterval = 1 << 12;
  if (!watchCall(declaration, environment) || !call()) return false;
  if (outcome_->calls % clockInterval == 0 && budget_->overdue()) return halt(Halt::Deadline);
  const bool fits =
      pendingCalls_ <= budget_->pendingCalls &&
      (stack >= stackAtFirstCall_ || stackAtFirstCall_ - stack <= budget_->stackBytes);
  return fits || halt(Halt::CallDepth);
}

void Execution::leaveCall(std::size_t depth) {
  if (pendingCalls_-- == watchedCall_.pending) watchedCall_.isActive = false;
  watchedDepth_ += static_cast<std::ptrdiff_t>(depth);
}

/// Brent's method again. The call that is watched may be one that returns, so a few are tried
/// before the depth must double.
bool Execution::watchCall(TermId declaration, std::size_t environment) {
  constexpr std::size_t triesPerDepth = 4;
  WatchedCall& watch = watchedCall_;
  if (watch.isActive && watch.declaration == declaration && watch.environment == environment &&
      watch.state.unread == state().io().unread().size() && watch.state.slots == state().slots())
    return diverge(watch.state);
  if (pendingCalls_ < (watch.isActive ? 2 * watch.pending + 1 : watch.threshold)) return true;
  if (++watch.tries % triesPerDepth == 0) watch.threshold = 2 * pendingCalls_;
  watch.isActive = true;
  watch.declaration = declaration;
  watch.environment = environment;
  watch.pending = pendingCalls_;
  takeSnapshot(watch.state);
  return true;
}

void Execution::takeSnapshot(Snapshot& snapshot) const {
  snapshot.slots = state().slots();
  snapshot.unread = state().io().unread().size();
  snapshot.printed = state().io().output().size();
}

bool Execution::diverge(const Snapshot& repeated) {
  outcome_->repeatOutput(state().io().output().size() - repeated.printed);
  return halt(Halt::Cycle);
}

bool Execution::restRepeatsWatched() {
  const std::vector<Value>& slots = watched_.slots;
  const auto changed = std::mismatch(slots.begin(), slots.end(), slots_).first;
  if (changed == slots.end()) return state().io().unread().size() == watched_.unread;
  lastChanged_ = static_cast<std::size_t>(changed - slots.begin());
  return false;
}

/// The rare part of `iterate`: the end of the fuel, a look at the clock, a new state to watch.
bool Execution::pause(std::ptrdiff_t depth) {
  constexpr std::uint64_t clockInterval = 1 << 12;
  const std::uint64_t used = outcome_->iterations;
  if (used >= budget_->fuel) return halt(Halt::Fuel);
  if (used >= clockInterval && budget_->overdue()) return halt(Halt::Deadline);
  if (used == nextWatch_ || depth < watchedDepth_) {
    takeSnapshot(watched_);
    watchedDepth_ = depth;
    watching_ = true;
    if (used == nextWatch_) nextWatch_ = 2 * used + 2;
  }
  nextPause_ = std::min({budget_->fuel, nextWatch_, used + clockInterval});
  ++outcome_->iterations;
  return true;
}

}  // namespace impcheck
