#pragma once

#include <string>
#include <string_view>

#include "language/terms/term.hpp"

namespace impcheck {

/// `text` as a JSON string.
std::string jsonString(std::string_view text);

/// Appends the `ast` of a term: its tag, its name if it has one, and then its parts. A list of
/// parts is one JSON array.
void writeTree(const Terms& terms, TermId term, std::string& text);

}  // namespace impcheck
