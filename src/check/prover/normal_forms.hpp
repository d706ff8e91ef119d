#pragma once

#include <optional>

#include "language/terms/claim.hpp"
#include "proof/strategy/proof.hpp"

namespace impcheck {

/// What is left of an expression without metavariables once every call is made that changes no
/// outcome, under `fun` too. By name that is every call. By value, an argument that may get stuck
/// or diverge is passed only to a body that would evaluate it first anyway. `let` is read as an
/// application. Nothing if the calls do not end within a limit.
std::optional<TermId> normalForm(Terms& terms, TermId expression, const Settings& settings);

/// Proves `L === R` or `L [= R` if the sides are the same but for writing `let` as an application,
/// or are expressions with the same normal form up to renaming.
std::optional<prove::Proof> proveByNormalForms(const Claim& claim);

}  // namespace impcheck
