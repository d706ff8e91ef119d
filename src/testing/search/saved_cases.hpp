#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/outcome_view.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// The case of an earlier witness, as text.
struct SavedCase {
  /// The name of its claim or property.
  std::string name;
  NamedValues bindings;
  std::string state;
  /// The arguments on which two functions differed.
  std::vector<std::string> arguments;
  /// The input, and the extra values for `havoc`.
  std::string input;
  std::string choices;
};

/// The saved case in `terms`, a copy of the space's arena. Nothing if it is no case of this space,
/// as happens when a claim or its settings have changed.
std::optional<Case> restored(const SavedCase& saved, const CaseSpace& space, Terms& terms);

}  // namespace impcheck
