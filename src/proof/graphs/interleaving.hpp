#pragma once

#include "proof/graphs/graph.hpp"

namespace impcheck::prove {

/// The runs that end in one way, with one effect.
struct Run {
  Ending ending;
  Flow flow;
};

/// Lists the runs of a program without loops, through all its `Either` steps and all interleavings
/// of its threads. Of a run that is not final, only the effect on `outputs` is kept. Throws
/// `Intractable` if there are too many.
std::vector<Run> runsOf(Pool& pool, const Program& program, const ExprSet& outputs);

}  // namespace impcheck::prove
