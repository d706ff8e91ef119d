#pragma once

#include "language/printing/printer.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

std::string print(const Terms& terms, const Statement& statement);

/// What follows `given` in a line that declares these, such as `b: Bexp, c1, c2: Com`.
std::string print(const Terms& terms, std::span<const Metavariable> given);

}  // namespace impcheck
