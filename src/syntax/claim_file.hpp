#pragma once

#include <vector>

#include "syntax/claim.hpp"
#include "syntax/source.hpp"

namespace impcheck {

/// Reads a `.claims` file, starting from the given settings.
/// Throws an `InputError` with the errors of all its claims.
std::vector<Claim> readClaims(const Source& source, const Settings& settings, Diagnostics& warnings,
                              bool greedyBodies = false);

}  // namespace impcheck
