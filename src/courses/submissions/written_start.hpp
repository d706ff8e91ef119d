#pragma once

#include <vector>

#include "semantics/runtime/state_text.hpp"

namespace impcheck {

/// Where a run starts, as it follows `from` in a task or in a counterexample.
struct WrittenStart {
  GivenValues values;
  std::vector<Integer> input;
  /// Values for `havoc` to try.
  std::vector<Integer> choices;
};

/// Reads a state that may have `input = [3, 4]` among its entries, or `and the input 3, 4` after
/// them as a witness does, and likewise `choices`. A variable of `terms` keeps its name, unless the
/// numbers follow it directly. Throws `InputError`.
WrittenStart readStart(const Source& source, Terms& terms, bool naturals);

}  // namespace impcheck
