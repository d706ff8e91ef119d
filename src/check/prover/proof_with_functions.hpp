#pragma once

#include "proof/strategy/prover.hpp"

namespace impcheck {

/// `prove::proveClaim` for any claim. That one knows no functions, so it gets the claim with its
/// calls inlined, or not at all. `hasInstance` says that some case is known to meet the claim's
/// assumptions; comparing normal forms would not notice if none does.
prove::Conclusion proveWithFunctions(const Claim& claim, bool hasInstance, const Deadline& deadline,
                                     const prove::Listener& listener, bool withConditions = false);

}  // namespace impcheck
