#pragma once

#include <optional>
#include <span>

#include "courses/submissions/assignment.hpp"

namespace impcheck {

/// The mark of an answer, made of the terms `parts` of `claim`, that breaks a limit on its
/// constructs or size.
std::optional<Mark> breachOf(const AnswerLimits& limits, const Claim& claim,
                             std::span<const TermId> parts);

/// Whether two terms differ in no more than the bracketing of sequences and of `-(3)`.
bool sameButForGrouping(Terms& terms, TermId left, TermId right);
/// The same, but `skip`s in sequences do not count either.
bool sameButForPadding(Terms& terms, TermId left, TermId right);

}  // namespace impcheck
