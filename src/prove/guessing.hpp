#pragma once

#include "prove/sampling.hpp"
#include "prove/vocabulary.hpp"

namespace impcheck::prove {

/// How many kinds of invariant are guessed. Each level has those before it.
enum class Richness : std::uint8_t {
  Plain,        ///< linear equations, congruences, bounds and the claim's own comparisons
  Conditional,  ///< and linear equations that hold under a condition
  Polynomial,   ///< polynomial equations, and bounds on sums and differences
  Disjunctive,  ///< one of two comparisons, and equations that hold under a condition
};

/// Formulas that hold in all `visits`, of which there is at least one.
Exprs guessesFor(const Vocabulary& words, const Visits& visits, Richness richness, Solver& solver);

}  // namespace impcheck::prove
