#pragma once

#include "proof/logic/expr.hpp"

namespace impcheck::logic {

/// An expression in the language's syntax, in which `/` and `%` round in the given way.
/// Comparisons have no subtraction on either side, so they mean the same over the naturals.
std::string show(Expr expr, Rounding rounding);
/// The conjunction of `formulas`, in their order.
std::string show(const Exprs& formulas, Rounding rounding);

}  // namespace impcheck::logic
