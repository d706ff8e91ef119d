#pragma once

#include <vector>

#include "language/terms/claim.hpp"

namespace impcheck {

/// The abrupt endings that may leave a command, given where it stands. A `throw` always may.
struct Surroundings {
  /// False in a procedure's body, outside its loops.
  bool mayJump = true;
  bool mayReturn = false;

  /// Those of the parts of such a node.
  Surroundings inside(Kind kind) const {
    return kind == Kind::Body ? Surroundings{false, true}
                              : Surroundings{mayJump || isLoop(kind), mayReturn};
  }
};

/// For each metavariable of a claim, what all of its occurrences allow.
std::vector<Surroundings> surroundingsIn(const Claim& claim);

/// Whether a term whose parts have the right sorts is one that could have been read, as the binding
/// of a metavariable. It uses no name as both an array and a number, it calls only procedures that
/// it declares, and its lists are as long as they must be and repeat no name.
bool isWellFormed(const Terms& terms, TermId term, Surroundings surroundings = {});

}  // namespace impcheck
