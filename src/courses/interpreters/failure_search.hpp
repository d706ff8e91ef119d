#pragma once

#include <optional>

#include "courses/interpreters/interpreter_checker.hpp"
#include "testing/search/test_worker.hpp"

namespace impcheck {

/// Shrinks the case with this index through the interpreter, and describes the smallest form of it
/// that fails in the same way, also in a new process with the full time limit. If the failure needs
/// the cases that came before it, they are cut down too. Nothing if the failure cannot be brought
/// about again.
///
/// After an interrupt, it gives the smallest failure so far, which may be `asFound`.
///
/// The worker's checker must be an `InterpreterChecker` whose last case is this one.
std::optional<Witness> confirmedWitness(const CaseSpace& space, TestWorker& worker,
                                        std::uint64_t index, Witness asFound, Protocol protocol,
                                        const Budget& budget);

}  // namespace impcheck
