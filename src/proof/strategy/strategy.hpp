#pragma once

#include "proof/bounded/witnesses.hpp"
#include "proof/strategy/presentation.hpp"

namespace impcheck::prove {

/// Tries the methods on one aliasing case of a claim, from cheap to dear, each with an allowance of
/// work. `stalled` is called when the cheap ones have failed.
std::optional<Argument> argue(Encoding& encoding, const Problem& problem, Solver& solver,
                              const Suggest& suggest, const std::function<void()>& stalled);

}  // namespace impcheck::prove
