#pragma once

#include <functional>
#include <vector>

#include "proof/conditions/path.hpp"

namespace impcheck {

/// Facts that stay true throughout a block, by the rule of constancy. They join each annotation in
/// it, since one there cannot speak of a variable that a local hides, or of a procedure's caller.
struct Frame {
  std::vector<TermId> facts;
  /// Whether more was true than these say, because some code before the block has no summary.
  bool isLossy = false;
};

/// What a frame is to keep of all that is known where a block starts.
struct FrameScope {
  /// The variables that the block may change.
  VarSet changed;
  /// It keeps what bears on these variables; everything if there are none.
  VarSet hidden;
};

/// Makes up a logical variable for an earlier value of a variable.
using NameOfEarlier = std::function<Var(Var)>;

/// Frames for a block at the end of `path`. In each run that gets there, one of them is true for
/// some values of the variables that were made up.
std::vector<Frame> framesAfter(Terms& terms, const Settings& settings, const Path& path,
                               const FrameScope& scope, const NameOfEarlier& earlier);

}  // namespace impcheck
