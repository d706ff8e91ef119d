#pragma once

#include "language/commands/piece.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Builds the command from pieces whose closers have been matched. A body runs up to its bracket or
/// closer; without one, indentation says where it ends.
TermId assemble(const Pieces& pieces, TermBuilder& builder);

}  // namespace impcheck
