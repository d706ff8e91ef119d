#pragma once

#include <string>
#include <vector>

#include "language/messages/diagnostic.hpp"

namespace impcheck {

/// Shows the errors that ended a command. If its `words` name a file for the results and
/// `replacesOutput`, that file says so too, in the format that they ask for.
void reportErrors(const Diagnostics& errors, const std::vector<std::string>& words,
                  bool replacesOutput);

}  // namespace impcheck
