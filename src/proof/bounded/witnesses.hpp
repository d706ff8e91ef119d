#pragma once

#include "proof/encoding/problem.hpp"

namespace impcheck::prove {

/// Hears of an initial state that may break the statement, and of the iterations that it may take
/// to see that. Whether it does is for the reference evaluator to say.
using Suggest = std::function<void(const Valuation& state, std::uint64_t iterations)>;

/// Asks for a model of `formula`, with small numbers if that comes easily.
smt::Reply modestModel(Expr formula, Solver& solver, Effort effort);

/// What unrolling showed, if it showed that the statement holds.
struct Exhaustion {
  std::size_t steps = 0;
  /// Impossible: that a run takes more steps, or ends wrongly.
  Exprs conditions;
};

/// Executes both programs symbolically, to twice the depth each time, up to `mostSteps`.
std::optional<Exhaustion> unroll(const Problem& problem, std::size_t mostSteps, Solver& solver,
                                 const Suggest& suggest);

/// Looks for a witness with each counting loop taken in one leap, however long it runs.
void leap(const Problem& problem, Solver& solver, const Suggest& suggest);

/// Suggests those of `inputs` from which the programs end wrongly, or one of them runs on alone.
void tryInputs(const Problem& problem, const std::vector<Valuation>& inputs, bool suspectsToo,
               const Suggest& suggest);

/// Looks for states from which one program runs on alone, along each of its edges in turn.
void seekRunaways(const Problem& problem, Solver& solver, const Suggest& suggest);

}  // namespace impcheck::prove
