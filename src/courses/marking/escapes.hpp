#pragma once

#include <optional>
#include <span>

#include "courses/marking/task.hpp"

// A triple says nothing of a run that `assume` drops or that `throw` ends, and a `halt` or `break`
// in a blank skips the teacher's code. So an answer can make a claim true by getting out of it.

namespace impcheck {

/// A task's claim with an answer in its blanks.
struct FilledClaim {
  const Exercise& exercise;
  const Claim& claim;
  /// The term of each blank.
  std::span<const TermId> answers;
};

/// For a claim that holds: the mark of an answer that escapes in a way that the task does not ask
/// for, or that leaves no run to speak of. Nothing if the claim holds without such help.
std::optional<Mark> markIfEscapes(const FilledClaim& filled, Examiner& examiner);

}  // namespace impcheck
