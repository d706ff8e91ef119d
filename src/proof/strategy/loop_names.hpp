#pragma once

#include <map>
#include <string>

#include "language/terms/claim.hpp"

namespace impcheck::prove {

/// Names the loops and actions of a statement as the user wrote them.
class LoopNames {
 public:
  /// `encoded` is what the prover works on. It has the same loops as `written`, in the same order
  /// and arena, but their conditions may have had calls inlined.
  LoopNames(const Terms& terms, const Statement& encoded, const Statement& written);

  /// A loop's head or an action, in backquotes; empty for `noTerm`. Loops on one side that have the
  /// same head are numbered.
  std::string of(TermId place, bool leftSide) const;

 private:
  const Terms& terms_;
  std::map<std::pair<bool, TermId>, std::string> loops_;
};

}  // namespace impcheck::prove
