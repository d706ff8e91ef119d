#pragma once

#include "language/formatting/line_writer.hpp"
#include "language/reading/transcript.hpp"

namespace impcheck {

/// Writes the canonical form of `term` on new lines at the given level of indentation: one command
/// to a line, with each compound body in parentheses on lines of its own.
void layOut(const Transcript& transcript, TermId term, std::size_t level, LineWriter& out);

}  // namespace impcheck
