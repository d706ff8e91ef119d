#pragma once

#include <vector>

#include "semantics/assertions/interval.hpp"

namespace impcheck {

/// A polynomial in one variable with integer coefficients: what an expression is as a function of
/// a bound variable, once the state has given values to the others.
class Univariate {
 public:
  explicit Univariate(const Integer& constant) : coefficients_{constant} {}
  static Univariate identity();

  /// 0 for every constant.
  std::size_t degree() const { return coefficients_.size() - 1; }
  /// The bits of the largest coefficient.
  std::size_t bits() const;
  Integer at(const Integer& point) const;
  /// The sum of the values at `count` points in a row, in time that does not depend on `count`.
  Integer sumFrom(const Integer& first, const Integer& count) const;

  /// An interval with every integer at which the value is 0 or more; exact below degree 2.
  Interval whereNotNegative() const;
  /// Some of the integers next to which the sign changes.
  std::vector<Integer> someRoots() const;

  friend Univariate operator+(Univariate a, const Univariate& b);
  friend Univariate operator*(const Univariate& a, const Univariate& b);
  Univariate operator-() const { return *this * Univariate(-1); }

 private:
  /// No real root is further from 0 than this.
  Integer rootBound() const;
  void trim();

  std::vector<Integer> coefficients_;  ///< the constant first; the last is 0 only if it is alone
};

}  // namespace impcheck
