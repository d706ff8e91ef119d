#pragma once

#include "proof/logic/evaluation.hpp"
#include "semantics/runtime/value.hpp"

// There are only as many arrays as integers, since all but finitely many cells of one are alike. So
// formulas take each integer for the code of one array. Arrays are then compared, merged and passed
// to functions as numbers are, and only the three functions here look inside.

namespace impcheck::logic {

/// `array[index]`. A read of what was just stored is worked out at once.
Expr cell(Expr array, Expr index);
/// `array`, with `value` at `index`.
Expr stored(Expr array, Expr index, Expr value);
/// The array with `value` in every cell.
Expr filled(Expr value);
Expr exprOf(Pool& pool, const Array& array);

/// Whether a term is meant as an array. It guides the search, and no proof depends on it.
bool isArray(Expr term);

/// True formulas that link the comparisons of whole arrays in `formulas` to their cells.
Exprs extensionalityFor(const Exprs& formulas);

/// The arbitrary arrays have 0 beyond this distance from index 0, unless a valuation says more.
constexpr std::int64_t arbitraryReach = 40;

/// These three compute under a valuation.
Integer cellIn(Pool& pool, const Valuation& valuation, const Integer& code, const Integer& index);
Integer storedIn(Pool& pool, const Valuation& valuation, const Integer& code, const Integer& index,
                 const Integer& value);
Array arrayIn(Pool& pool, const Valuation& valuation, const Integer& code);

}  // namespace impcheck::logic
