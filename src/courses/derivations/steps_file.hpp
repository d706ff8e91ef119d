#pragma once

#include "courses/derivations/check_steps.hpp"
#include "courses/derivations/written.hpp"

namespace impcheck {

/// Reads the derivations of a text; there is at least one. Throws `InputError`.
std::vector<WrittenDerivation> readDerivations(const Source& source, const StepsOptions& options,
                                               Diagnostics& warnings);

}  // namespace impcheck
