#pragma once

#include <functional>
#include <string>
#include <vector>

#include "language/terms/diagnostic.hpp"
#include "results/result.hpp"

namespace impcheck {

/// What messages call the text of `-e` at this place: `<claim>`, or `<claim 2>` among several.
std::string nameOfText(const std::string& noun, std::size_t place, std::size_t count);

/// Calls `passes` on each input, and shows its warnings and errors. A bad input stops no other.
ExitStatus forEachInput(
    const std::vector<std::string>& inputs,
    const std::function<bool(const std::string&, Diagnostics& warnings)>& passes);

}  // namespace impcheck
