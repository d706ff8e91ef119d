#pragma once

#include <vector>

#include "language/bodies/blocks.hpp"

namespace impcheck {

struct Assembly {
  /// As `elaborate` takes it.
  TermId command = noTerm;
  /// The declarations among the pieces that set global variables.
  std::vector<const Piece*> globals;
};

/// Builds the command from pieces whose closers have been matched. A body runs up to its bracket or
/// closer; without one, indentation says where it ends.
Assembly assemble(const Pieces& pieces, TermBuilder& builder, BlockLevel level);

}  // namespace impcheck
