#pragma once

#include "proof/logic/build.hpp"
#include "proof/logic/evaluation.hpp"
#include "proof/smt/solver.hpp"

namespace impcheck::prove {

// Proof methods are written in formulas throughout.
using namespace logic;  // NOLINT(google-build-using-namespace)
using smt::Effort;
using smt::Solver;

}  // namespace impcheck::prove
