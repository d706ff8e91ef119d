#pragma once

#include "proof/invariants/sampling.hpp"

namespace impcheck::prove {

/// For each location, formulas that all hold there.
using Invariants = std::vector<Exprs>;

/// Whether the solver may fail to decide a formula.
inline bool isHard(Expr formula) {
  return formula.has(Trait::Nonlinear) || formula.has(Trait::Quantified);
}

/// Makes guesses for a location that had none but `false`, from states that may occur there.
using Reguess = std::function<Exprs(std::size_t place, const Visits& visits)>;

/// Weakens `guesses` until every edge keeps them, given `known`, and adds what is left to `known`.
/// A state that breaks some equations leaves those combinations of them that it keeps.
void keepInductive(const Graph& graph, Invariants& known, Invariants guesses, Solver& solver,
                   const Reguess& reguess = {});

}  // namespace impcheck::prove
