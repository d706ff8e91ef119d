#pragma once

#include <string>
#include <string_view>

#include "syntax/term.hpp"

namespace impcheck {

/// The canonical form, on one line. Reading it gives the same term back, with no warning.
std::string print(const Terms& terms, TermId term);

/// The canonical spelling of an operator or keyword, such as `<=` or `while`.
std::string_view spellingOf(Kind kind);

}  // namespace impcheck
