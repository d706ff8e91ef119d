#pragma once

#include "prove/presentation.hpp"
#include "prove/witnesses.hpp"

namespace impcheck::prove {

/// Tries the methods on one world of a claim, from cheap to dear, each with an allowance of work.
/// `stalled` is called when the cheap ones have failed.
std::optional<Argument> argue(Encoding& encoding, const Problem& problem, Solver& solver,
                              const Suggest& suggest, const std::function<void()>& stalled);

}  // namespace impcheck::prove
