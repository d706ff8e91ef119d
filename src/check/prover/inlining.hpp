#pragma once

#include <optional>

#include "language/terms/claim.hpp"

namespace impcheck {

/// A command, condition or expression without metavariables, with its `let`s and calls carried
/// out. It has the same outcome as `term` from every state, stuck runs included. Nothing if some
/// expression in it gives a function as its value, may diverge, or grows too large.
std::optional<TermId> inlined(Terms& terms, TermId term, const Settings& settings);

/// A claim without functions that is true exactly if `claim` is, and has the same witnesses and
/// the same loops in the same order. Nothing if there is none to be had by inlining, as when
/// metavariables range over functions.
std::optional<Claim> firstOrderForm(const Claim& claim);

/// Whether a claim has `let`, `fun` or application in any part.
bool hasFunctionForms(const Claim& claim);

}  // namespace impcheck
