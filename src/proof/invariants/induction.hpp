#pragma once

#include "proof/invariants/sampling.hpp"

namespace impcheck::prove {

/// For each location, formulas that all hold there.
using Invariants = std::vector<Exprs>;

/// Whether the solver may fail to decide a formula.
inline bool isHard(Expr formula) {
  return formula.has(Trait::Nonlinear) || formula.has(Trait::Quantified);
}

/// Makes new guesses for a location whose only guess was `false`, from states that may occur there.
using Reguess = std::function<Exprs(std::size_t place, const Visits& visits)>;

/// Houdini: weakens `guesses` until they are inductive given `known`, and adds the rest to `known`.
/// Equations that a state breaks are replaced by their linear combinations that it satisfies.
void keepInductive(const Graph& graph, Invariants& known, Invariants guesses, Solver& solver,
                   const Reguess& reguess = {});

}  // namespace impcheck::prove
