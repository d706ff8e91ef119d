#pragma once

#include <optional>
#include <span>
#include <string>

#include "courses/submissions/assignment.hpp"

namespace impcheck {

/// The mark of an answer, made of the terms `parts` of `claim`, that breaks a limit on its
/// constructs or size. Unless the task `hasProcedures` of its own, recursion counts as a loop.
/// So many `whilesFromFor` of the answer were written with `for`, as in C.
std::optional<Mark> breachOf(const AnswerLimits& limits, const Claim& claim,
                             std::span<const TermId> parts, bool hasProcedures,
                             std::size_t whilesFromFor = 0);
/// That number, for the tokens that `parts` were read from.
std::size_t whilesFromFor(const Source& answer, const Terms& terms, std::span<const TermId> parts);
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
