#pragma once

#include "proof/bounded/witnesses.hpp"
#include "proof/strategy/presentation.hpp"

namespace impcheck::prove {

/// Tries the proof methods on one aliasing case of a claim, cheapest first, each with an allowance
/// of work. Calls `stalled` when the cheap ones have failed.
std::optional<Argument> argue(Encoding& encoding, const Problem& problem, Solver& solver,
                              const Suggest& suggest, const std::function<void()>& stalled);

}  // namespace impcheck::prove
