#pragma once

#include <functional>

#include "testing/generate/case_space.hpp"

namespace impcheck {

/// Whether a case still shows what is being shrunk. It may add terms, but must not release any.
using StillFails = std::function<bool(const Case&)>;

/// Makes a failing case as small as it can, bindings and state together, asking `stillFails` at
/// most `effort` times. Every case that it asks about meets the space's `where` and `assume`.
///
/// Smaller means, in this order: fewer nodes, fewer variables with a value, numbers nearer to
/// zero, simpler operators, earlier variables.
Case shrink(const CaseSpace& space, Terms& terms, Case failing, const StillFails& stillFails,
            std::size_t effort);

}  // namespace impcheck
