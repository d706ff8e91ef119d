#pragma once

#include <memory>

#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// An evaluator in the given style. It accepts `[]` only if `nondeterministic`, and `par` only if
/// it is also small-step.
std::unique_ptr<Evaluator> makeEvaluator(Style style, Terms& terms, const Settings& settings,
                                         bool nondeterministic = false);

/// The evaluator that claims are judged by: big-step, or the configuration graph where a term may
/// have several runs.
std::unique_ptr<Evaluator> makeReference(Terms& terms, const Settings& settings,
                                         bool nondeterministic);

}  // namespace impcheck
