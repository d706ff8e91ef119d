#pragma once

#include "language/bodies/piece.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// Gives each `else`, handler, `in` and closer to its header or `begin`.
///
/// Most are optional, so several headers may be waiting. A word that starts a line goes to the
/// header that it lines up with. Any other goes to the nearest, with a warning if that is in doubt.
void matchClosers(Pieces& pieces, TokenReader& reader);

}  // namespace impcheck
