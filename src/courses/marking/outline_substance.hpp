#pragma once

#include <optional>

#include "courses/marking/task.hpp"

namespace impcheck {

/// The mark of an outline whose assertions only say again what its triple says in their places.
/// Nothing if it has an annotation of its own.
std::optional<Mark> markIfOnlyRepeats(Claim outline, Examiner& examiner);

}  // namespace impcheck
