#pragma once

#include <span>

#include "format/line_writer.hpp"
#include "syntax/source.hpp"
#include "syntax/transcript.hpp"

namespace impcheck {

/// Writes one `claim`, `program` or `set` of a claim file, whose tokens are given.
void layOutItem(const Source& source, std::span<const Token> tokens, const Transcript& item,
                LineWriter& out);

}  // namespace impcheck
