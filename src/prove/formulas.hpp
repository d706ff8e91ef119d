#pragma once

#include "logic/build.hpp"
#include "logic/evaluation.hpp"
#include "smt/solver.hpp"

namespace impcheck::prove {

// Proof methods are written in formulas throughout.
using namespace logic;  // NOLINT(google-build-using-namespace)
using smt::Effort;
using smt::Solver;

}  // namespace impcheck::prove
