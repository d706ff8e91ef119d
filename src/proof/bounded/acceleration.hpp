#pragma once

#include "proof/graphs/graph.hpp"

namespace impcheck::prove {

/// Any number of iterations along one path through a loop, as one flow, if each symbol then grows
/// by a polynomial. `count` is that number, and may be 0.
///
/// The guard is checked only at the first and the last iteration. That is exact if it is linear in
/// the count; otherwise the flow may have more runs than the loop, so it serves only to find
/// candidate cases.
std::optional<Flow> accelerated(const Flow& iteration, Expr count);

}  // namespace impcheck::prove
