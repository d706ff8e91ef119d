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

/// Whether `command` has no loop and no `par`.
bool isLoopFree(const Terms& terms, TermId command);

/// The assertion that is satisfied in exactly those states from which `command` establishes
/// `post`. Requires a loop-free command without annotations or metavariables.
///
/// Assertions cannot see the input, so the result is for whatever input there may be. It can double
/// in size with each command. Returns nothing if it grows too large, or if a procedure is recursive
/// or its scope is not static.
std::optional<TermId> weakestPrecondition(Terms& terms, const Settings& settings, TermId command,
                                          TermId post, Correctness correctness);

}  // namespace impcheck
