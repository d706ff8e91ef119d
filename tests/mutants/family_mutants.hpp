#pragma once

#include <string_view>
#include <vector>

#include "properties/subject.hpp"

namespace impcheck {

/// A slip that an interpreter of the wider language might have.
struct FamilyMutant {
  std::string_view name;
  /// The settings under which it is sought.
  Settings settings;
  /// The product's definitions, with a small-step evaluator that has the slip.
  Subject subject;
  /// The smallest program known to show it.
  std::string_view counterexample;
};

/// At least two for each family.
std::vector<FamilyMutant> familyMutants();

}  // namespace impcheck
