#pragma once

#include <map>
#include <set>
#include <string>

#include "language/terms/term.hpp"

namespace impcheck {

/// The constructs that the names of shipped rules refer to. Courses name their rules differently,
/// so an unknown label is a mistake only if it is a known name for another construct.
class ShippedLabels {
 public:
  /// Whether shipped rules have this name, but none of them is for a construct that the next step
  /// of `term` works on.
  bool isForAnotherConstruct(const std::string& name, const Terms& terms, TermId term);

 private:
  /// Filled on first use, since that means reading every shipped set.
  std::map<std::string, std::set<Kind>> constructs_;
};

}  // namespace impcheck
