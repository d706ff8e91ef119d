#pragma once

#include <span>

#include "proof/encoding/encoding.hpp"
#include "proof/smt/isolation.hpp"

// Between the states that evaluators run and the symbols of an encoding.

namespace impcheck::prove {

/// The value of each symbol of `state`, and of `unread`.
Assignment valuesIn(const Encoding& encoding, const State& state);
/// What says that the input is that of `state`.
Expr inputOf(Encoding& encoding, const State& state);
/// Both of those, ready to be run from.
Valuation valuationOf(Encoding& encoding, const State& state);

/// The state that `valuation` describes, with a slot for each name of the claim. A `Num` has its
/// value in its own slot. Its `choices` are the first values that `havoc`s take.
State stateOf(Encoding& encoding, const Valuation& valuation);
/// `valuation`, with the values of the symbols `havocs` as those first values.
Valuation asChoices(Encoding& encoding, Valuation valuation, const Exprs& havocs);

/// A state as the fields of a message from the solver's process, and back.
void appendState(smt::Message& message, const State& state);
State stateFrom(std::span<const std::string> fields, const Settings& settings);

}  // namespace impcheck::prove
