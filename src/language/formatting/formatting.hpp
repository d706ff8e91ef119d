#pragma once

#include <string>

#include "language/tokens/source.hpp"

namespace impcheck {

/// The canonical form of a program or claim file, with its comments. Throws `InputError`, also if
/// the result would not read as the original does.
std::string canonicalText(const Source& source, Diagnostics& warnings, bool greedyBodies = false);

}  // namespace impcheck
