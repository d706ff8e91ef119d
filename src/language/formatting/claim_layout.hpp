#pragma once

#include <span>

#include "language/formatting/line_writer.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

/// Writes one `claim`, `program` or `set` of a claim file, whose tokens are given.
void layOutItem(const Source& source, std::span<const Token> tokens, const Transcript& item,
                LineWriter& out);

}  // namespace impcheck
