#pragma once

#include <map>
#include <set>
#include <string>

#include "language/terms/term.hpp"

namespace impcheck {

/// What the names of the shipped rules are about. Courses differ in their names, so one that the
/// rules in hand lack is no mistake, unless it is known as the name for another construct.
class ShippedLabels {
 public:
  /// Whether shipped rules have this name, but none of them is for a construct that the next step
  /// of `term` works on.
  bool isForAnotherConstruct(const std::string& name, const Terms& terms, TermId term);

 private:
  /// Filled when it is first needed, since that takes reading every shipped set.
  std::map<std::string, std::set<Kind>> constructs_;
};

}  // namespace impcheck
