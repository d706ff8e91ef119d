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

/// Candidate invariants: formulas that hold in all `visits`. Requires at least one visit.
Exprs guessesFor(const Vocabulary& vocabulary, const Visits& visits, Richness richness,
                 Solver& solver);

}  // namespace impcheck::prove
