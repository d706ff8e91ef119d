#pragma once

#include <map>

#include "proof/logic/expr.hpp"

namespace impcheck::logic {

/// A product of atoms, sorted and with repeats. An atom is any term but a sum or a product.
using Monomial = Exprs;

/// The monomial order: higher degrees first, and for equal degrees the one with newer atoms.
struct LeadingFirst {
  bool operator()(const Monomial& a, const Monomial& b) const;
};

Monomial product(const Monomial& a, const Monomial& b);
bool divides(const Monomial& divisor, const Monomial& multiple);
/// The factors of `a` that are left when those of `b` are taken away.
Monomial without(const Monomial& a, const Monomial& b);
Expr exprOf(Pool& pool, const Monomial& monomial);

/// A polynomial with whole coefficients. Products throw `Intractable` if they grow too large.
class Polynomial {
 public:
  using Terms = std::map<Monomial, Integer, LeadingFirst>;

  Polynomial() = default;
  explicit Polynomial(const Integer& coefficient, const Monomial& monomial = {});
  /// Multiplies out `term`. A product that is too large for that becomes an atom.
  explicit Polynomial(Expr term);

  const Terms& terms() const { return terms_; }
  bool isZero() const { return terms_.empty(); }
  /// `leading` and `leadingCoefficient` require a polynomial other than 0.
  const Monomial& leading() const { return terms_.begin()->first; }
  const Integer& leadingCoefficient() const { return terms_.begin()->second; }
  std::size_t degree() const { return isZero() ? 0 : leading().size(); }
  std::size_t degreeIn(Expr atom) const;
  /// The greatest common divisor of the coefficients.
  Integer content() const;
  Expr toExpr(Pool& pool) const;

  /// Adds `factor` times `monomial` times `other`.
  void add(const Polynomial& other, const Integer& factor = 1, const Monomial& monomial = {});
  void scale(const Integer& factor);
  void divideExactly(const Integer& divisor);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  Terms terms_;
};

/// A polynomial over a positive denominator.
struct Fraction {
  Polynomial numerator;
  Integer denominator = 1;

  void add(const Fraction& other);
  /// Substitutes `value` for `atom`.
  Fraction with(Expr atom, const Fraction& value) const;
  /// The sum over `index` from 0 to n - 1, as a polynomial in which `index` stands for n.
  /// For every whole n, the result at n + 1 less that at n is this polynomial at n.
  Fraction summedOver(Expr index) const;
};

}  // namespace impcheck::logic
