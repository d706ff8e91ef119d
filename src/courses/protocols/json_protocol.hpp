#pragma once

#include <string_view>

#include "courses/protocols/exchange.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// The line that asks for a run of `command`, a term of the core with division.
std::string jsonRequest(const Terms& terms, TermId command, const NamedValues& state);

/// Reads what an interpreter wrote in reply, which is `Final`, `Stuck` or `Garbage`.
Answer readJsonAnswer(std::string_view output);

}  // namespace impcheck
