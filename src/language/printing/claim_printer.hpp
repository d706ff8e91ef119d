#pragma once

#include <string_view>

#include "language/printing/printer.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Whether a statement that starts with this side would be taken for the clause `assume`.
inline bool looksLikeClause(std::string_view side) {
  return side.starts_with("assume ") && !side.starts_with("assume :=");
}

std::string print(const Terms& terms, const Statement& statement);

/// What follows `given` in a line that declares these, such as `b: Bexp, c1, c2: Com`.
std::string print(const Terms& terms, std::span<const Metavariable> given);

}  // namespace impcheck
