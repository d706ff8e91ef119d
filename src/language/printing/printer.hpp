#pragma once

#include <string>
#include <string_view>

#include "language/terms/term.hpp"

namespace impcheck {

/// The canonical form, on one line. Reading it gives the same term back, with no warning.
std::string print(const Terms& terms, TermId term);

/// The canonical spelling of an operator or keyword, such as `<=` or `while`.
std::string_view spellingOf(Kind kind);
/// What a node is called in a tree that is given to others: its spelling, if that tells it apart.
std::string_view tagOf(Kind kind);

}  // namespace impcheck
