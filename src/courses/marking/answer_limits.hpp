#pragma once

#include <optional>
#include <span>
#include <string>

#include "courses/submissions/assignment.hpp"

namespace impcheck {

/// The mark of an answer, made of the terms `parts` of `claim`, that breaks a limit on its
/// constructs or size. Unless the task `hasProcedures` of its own, recursion counts as a loop.
std::optional<Mark> breachOf(const AnswerLimits& limits, const Claim& claim,
                             std::span<const TermId> parts, bool hasProcedures);
/// Why such an answer, though it keeps to the letter of the limits, is for the teacher to judge.
/// Empty if it is not.
std::string doubtAbout(const AnswerLimits& limits, const Claim& claim,
                       std::span<const TermId> parts);
/// Whether `require` has a word for this construct.
bool isRequired(const AnswerLimits& limits, Kind kind);

/// Whether two terms differ in no more than the bracketing of sequences and of `-(3)`.
bool sameButForGrouping(Terms& terms, TermId left, TermId right);
/// The same, but `skip`s in sequences do not count either.
bool sameButForPadding(Terms& terms, TermId left, TermId right);

}  // namespace impcheck
