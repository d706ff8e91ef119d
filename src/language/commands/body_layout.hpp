#pragma once

#include "language/commands/piece.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Puts matched pieces together. A body runs up to its bracket or closer; without one, indentation
/// says where it ends.
TermId assemble(const Pieces& pieces, TermBuilder& builder);

}  // namespace impcheck
