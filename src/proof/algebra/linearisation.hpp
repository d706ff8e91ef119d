#pragma once

#include "proof/logic/rewriting.hpp"

namespace impcheck::logic {

/// Prepares formulas for a solver that knows only linear arithmetic, and takes each product,
/// quotient and call for an unknown. It remembers its work from one formula to the next.
class Linearisation {
 public:
  /// An equal expression with products multiplied out, and `a % b` as `a - b * (a / b)`.
  Expr expanded(Expr expr);
  /// True formulas, expanded, that define the quotients in expanded `formulas` and unfold their
  /// calls once. Terms in `done` are left out, and the others are added to it.
  Exprs definitions(const Exprs& formulas, ExprSet& done);

 private:
  std::unordered_map<std::uint32_t, Expr> expanded_;
};

/// A true formula that unfolds a call once, as far as its function is known. A sum of a polynomial
/// gets its closed form.
Expr unfoldingOf(Expr call);

}  // namespace impcheck::logic
