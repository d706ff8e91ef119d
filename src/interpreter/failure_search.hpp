#pragma once

#include <optional>

#include "check/bench.hpp"
#include "interpreter/interpreter_trial.hpp"

namespace impcheck {

/// Shrinks the case with this index through the interpreter, and describes the smallest form of it
/// that also fails in a new process with the full time limit. If the failure needs the cases that
/// came before it, they are cut down too. Nothing if the failure cannot be brought about again.
///
/// The bench's trial must be an `InterpreterTrial`.
std::optional<Witness> confirmedWitness(const CaseSpace& space, Bench& bench, std::uint64_t index,
                                        Protocol protocol, const Budget& budget);

}  // namespace impcheck
