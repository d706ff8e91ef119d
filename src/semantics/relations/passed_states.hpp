#pragma once

#include <vector>

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

/// The states that the runs of a command go through.
struct PassedStates {
  /// Each once, and the initial one first.
  std::vector<State> states;
  /// False if the budget cut a run short.
  bool complete = true;
};

PassedStates statesPassed(Terms& terms, const Settings& settings, TermId command,
                          const State& initial, const Budget& budget);

}  // namespace impcheck
