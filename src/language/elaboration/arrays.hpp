#pragma once

#include <span>

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Marks as arrays the names that `roots` assign or pass to known ones, or the other way round.
void inferArrays(Terms& terms, std::span<const TermId> roots);

/// `term` with whole arrays where their names stand for them, and with its declared length at each
/// subscript of a command. Fails where an array is used as a number, or a number as an array.
TermId settleArrays(TermBuilder& builder, TermId term);

}  // namespace impcheck
