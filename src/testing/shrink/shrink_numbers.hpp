#pragma once

// The passes that shrink the numbers of a case: the values of its state and its numerals.

#include "testing/shrink/shrink_search.hpp"

namespace impcheck {

/// Blanks variables, and then moves each number towards zero.
Proposals shrinkNumbers(ShrinkSearch& search);

/// Moves two numbers by the same amount, for failures that depend on their sum or difference.
Proposals shrinkNumberPairs(ShrinkSearch& search);

/// Gives a number a smaller value wherever it occurs, for a variable that is a subscript too, or
/// equal to a cell or an item of input.
Proposals shrinkEqualNumbers(ShrinkSearch& search);

/// Moves one variable towards zero and adjusts the others, for assumptions that tie them together,
/// such as `x = n and y = n * n`.
Proposals shrinkUnderAssumption(ShrinkSearch& search);

}  // namespace impcheck
