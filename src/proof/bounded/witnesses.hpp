#pragma once

#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// Receives an initial state that may break the statement, and the iterations needed to see that.
/// The reference evaluator decides whether it really does.
using Suggest = std::function<void(const Valuation& state, std::uint64_t iterations)>;

/// Asks for a model of `formula`, with small numbers if that comes easily.
smt::Reply smallModel(Expr formula, Solver& solver, Effort effort);

/// A proof that every run ends correctly within `steps` steps.
struct CompleteUnrolling {
  std::size_t steps = 0;
  /// Two unsatisfiable formulas: that a run takes more steps, and that one ends wrongly.
  Exprs conditions;
};

/// Executes both programs symbolically, to twice the depth each time, up to `mostSteps`.
std::optional<CompleteUnrolling> unroll(const Problem& problem, std::size_t mostSteps,
                                        Solver& solver, const Suggest& suggest);

/// Looks for a witness by loop acceleration, which takes all iterations of a counting loop at once.
void seekByAcceleration(const Problem& problem, Solver& solver, const Suggest& suggest);

/// Suggests the `inputs` from which the programs end wrongly. With `suspectsToo`, also those from
/// which one program is still running when the other has ended.
void tryInputs(const Problem& problem, const std::vector<Valuation>& inputs, bool suspectsToo,
               const Suggest& suggest);

/// Looks for states from which one program ends and the other keeps repeating one path.
void seekDivergence(const Problem& problem, Solver& solver, const Suggest& suggest);

}  // namespace impcheck::prove
