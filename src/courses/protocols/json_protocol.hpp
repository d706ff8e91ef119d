#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "courses/protocols/exchange.hpp"
#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// The line that asks for a run of `command`. It has an `input` only if one is given.
std::string jsonRequest(const Terms& terms, TermId command, const NamedValues& state,
                        const std::optional<Items>& input = {});

/// Reads what an interpreter wrote in reply, which is an outcome or `Garbage`. An outcome that no
/// program can have under these settings is garbage, and a key that none needs is passed over.
Answer readJsonAnswer(std::string_view output, const Settings& settings = {});

}  // namespace impcheck
