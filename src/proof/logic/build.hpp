#pragma once

#include "proof/logic/expr.hpp"

// The constructors of expressions. Each folds constants and keeps one normal form, so that
// `x < y` and `not (y <= x)` are the same node.
namespace impcheck::logic {

/// A weighted sum of terms, and a constant.
struct LinearForm {
  std::vector<std::pair<Expr, Integer>> terms;
  Integer constant;

  /// Adds `weight` times `term`, taking it apart if it is itself a sum.
  void add(Expr term, const Integer& weight);
};
LinearForm linearFormOf(Expr term);
Expr linear(Pool& pool, LinearForm form);
/// `term` without its constant.
Expr variablePart(Expr term);

Integer gcd(const Integer& a, const Integer& b);

Expr operator+(Expr a, Expr b);
Expr operator+(Expr a, const Integer& b);
Expr operator-(Expr a, Expr b);
Expr operator-(Expr a, const Integer& b);
Expr operator-(Expr a);
Expr operator*(Expr a, Expr b);
Expr operator*(Expr a, const Integer& b);
Expr quotient(Expr a, Expr b, Rounding rounding);
Expr remainder(Expr a, Expr b, Rounding rounding);
Expr ite(Expr condition, Expr whenTrue, Expr whenFalse);
Expr call(Pool& pool, std::uint32_t function, Exprs args);
Expr factorial(Expr a);
/// It is 1 unless `exponent` is positive.
Expr power(Expr base, Expr exponent);
Expr gcd(Expr a, Expr b);
/// Whether `a` is `base` times a power of `factor`, which is at least 2.
Expr isScaled(Expr a, Expr base, const Integer& factor);
/// The sum of `body` for `index` from `low` to `high`.
Expr sum(Expr index, Expr low, Expr high, Expr body);
/// The term of a sum, which is a `Call`, at one index.
Expr summand(Expr sum, Expr index);

Expr isZero(Expr a);
Expr isNonPositive(Expr a);
inline Expr isNonNegative(Expr a) { return isNonPositive(-a); }
inline Expr isPositive(Expr a) { return isNonNegative(a - 1); }
inline Expr isNegative(Expr a) { return isNonPositive(a + 1); }
inline Expr equal(Expr a, Expr b) { return isZero(a - b); }
inline Expr atMost(Expr a, Expr b) { return isNonPositive(a - b); }
inline Expr below(Expr a, Expr b) { return isNegative(a - b); }

inline Expr absolute(Expr a) { return ite(isNonNegative(a), a, -a); }

Expr negation(Expr formula);
Expr allOf(Pool& pool, const Exprs& formulas);
Expr anyOf(Pool& pool, const Exprs& formulas);
inline Expr operator&(Expr a, Expr b) { return allOf(a.pool(), {a, b}); }
inline Expr operator|(Expr a, Expr b) { return anyOf(a.pool(), {a, b}); }
inline Expr operator~(Expr formula) { return negation(formula); }
inline Expr implies(Expr a, Expr b) { return ~a | b; }
/// `op` is `Forall` or `Exists`. `symbol` must be used nowhere but in `body`.
Expr quantified(Op op, Expr symbol, Expr body);

/// `Forall`, for a `symbol` that may be used elsewhere too. Where the body is only about one value
/// of it, as `h != t or …` is, that value takes its place and no quantifier is left.
Expr forEvery(Expr symbol, Expr body);

/// The operands of an `And`; none for `true`, and any other formula alone.
Exprs conjuncts(Expr formula);
/// The same operation as `like`, applied to `args` and simplified.
Expr rebuilt(Expr like, Exprs args);

}  // namespace impcheck::logic
