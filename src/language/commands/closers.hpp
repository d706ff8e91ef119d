#pragma once

#include "language/commands/piece.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// Gives each `else` and each closer to its `if`, `while` or `begin`.
///
/// Both are optional, so several may be waiting. A word that starts a line goes to the one that it
/// lines up with, and any other to the nearest, with a warning if that leaves the choice in doubt.
void matchClosers(Pieces& pieces, TokenReader& reader);

}  // namespace impcheck
