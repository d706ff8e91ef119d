#pragma once

// Shrinking towards the first variables, arrays, exceptions and procedures of a space.

#include <span>

#include "testing/shrink/shrink_search.hpp"

namespace impcheck {

/// The first few names that a node could have instead of its own.
std::span<const Var> namesLike(const CaseSpace& space, const Node& node);

/// Swaps two names of the same kind everywhere, or merges them.
Proposals renamings(ShrinkSearch& search);

}  // namespace impcheck
