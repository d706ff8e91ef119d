#pragma once

#include <string>

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck::prove {

/// Why the run of a deterministic command from a state never ends, in words; empty if that could
/// not be shown. The reason is a recurrent set: a condition that the run reaches at a loop's head,
/// and from which every step leads back into it, neither ending nor getting stuck. If `command` was
/// made by inlining calls, the loops are named as in `written`.
std::string whyEndless(const Terms& terms, TermId command, const State& initial,
                       const Settings& settings, const Deadline& deadline, TermId written = noTerm);

}  // namespace impcheck::prove
