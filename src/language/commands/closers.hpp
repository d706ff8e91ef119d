#pragma once

#include "language/commands/piece.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// Gives each `else` and each closer to its `if`, `while` or `begin`.
///
/// Both are optional, so several headers may be waiting. A word that starts a line goes to the
/// header that it lines up with. Any other goes to the nearest, with a warning if that is in doubt.
void matchClosers(Pieces& pieces, TokenReader& reader);

}  // namespace impcheck
