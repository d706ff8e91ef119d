#pragma once

#include <cstdint>
#include <optional>

#include "language/terms/claim.hpp"

namespace impcheck {

/// Whether a run that gets stuck is allowed, as in `{P} C {Q}`, or is a failure, as in `[P] C [Q]`.
enum class Correctness : std::uint8_t { Partial, Total };

inline Correctness correctnessOf(const Statement& triple) {
  return triple.form == Statement::Form::TotalTriple ? Correctness::Total : Correctness::Partial;
}

/// Whether `command` is one that has a weakest precondition here: it has no loop and no `par`.
bool isLoopFree(const Terms& terms, TermId command);

/// The assertion that is satisfied in exactly those states from which `command` establishes
/// `post`. Requires a loop-free command without annotations or metavariables.
///
/// The result can double in size with each command. Returns nothing if it grows too large.
std::optional<TermId> weakestPrecondition(Terms& terms, const Settings& settings, TermId command,
                                          TermId post, Correctness correctness);

}  // namespace impcheck
