#include "semantics/runtime/execution.hpp"

#include <algorithm>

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
  outcome_->function.reset();
  slots_ = outcome_->state.slots().data();
  budget_ = &budget;
  operators_.limitBits(budget.numberBits);
  watchedDepth_ = 0;
  watching_ = false;
  lastChanged_ = 0;
  nextWatch_ = 0;
  nextPause_ = 0;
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

bool Execution::restRepeatsWatched() {
  const auto changed = std::mismatch(watched_.begin(), watched_.end(), slots_).first;
  if (changed == watched_.end()) return state().io().unread().size() == watchedUnread_;
  lastChanged_ = static_cast<std::size_t>(changed - watched_.begin());
  return false;
}

/// The rare part of `iterate`: the end of the fuel, a look at the clock, a new state to watch.
bool Execution::pause(std::size_t depth) {
  constexpr std::uint64_t clockInterval = 1 << 12;
  const std::uint64_t used = outcome_->iterations;
  if (used >= budget_->fuel) return halt(Halt::Fuel);
  if (used >= clockInterval && budget_->overdue()) return halt(Halt::Deadline);
  if (used == nextWatch_ || depth < watchedDepth_) {
    watched_ = state().slots();
    watchedUnread_ = state().io().unread().size();
    watchedDepth_ = depth;
    watching_ = true;
    if (used == nextWatch_) nextWatch_ = 2 * used + 2;
  }
  nextPause_ = std::min({budget_->fuel, nextWatch_, used + clockInterval});
  ++outcome_->iterations;
  return true;
}

}  // namespace impcheck
