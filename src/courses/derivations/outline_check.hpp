#pragma once

#include "courses/derivations/check_steps.hpp"
#include "courses/derivations/written.hpp"

namespace impcheck {

/// Judges a Hoare outline as a proof: it is refuted where a step fails, even if its triple is true.
CheckedDerivation checkOutline(const WrittenDerivation& written, const CheckOptions& effort);

}  // namespace impcheck
