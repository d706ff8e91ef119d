#pragma once

#include "proof/invariants/sampling.hpp"
#include "proof/invariants/vocabulary.hpp"

namespace impcheck::prove {

/// How many kinds of invariant are guessed. Each level has the plain ones too.
enum class Richness : std::uint8_t {
  Plain,        ///< linear equations, congruences, bounds and the claim's own comparisons
  Conditional,  ///< linear equations that hold under a condition
  Polynomial,   ///< polynomial equations, and bounds on sums and differences
  Disjunctive,  ///< all of those, and one of two comparisons
};

/// Formulas that hold in all `visits`, of which there is at least one.
Exprs guessesFor(const Vocabulary& words, const Visits& visits, Richness richness, Solver& solver);

}  // namespace impcheck::prove
