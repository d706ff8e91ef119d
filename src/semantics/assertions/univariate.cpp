#include "semantics/assertions/univariate.hpp"

namespace impcheck {

Univariate Univariate::identity() {
  Univariate result(0);
  result.coefficients_.emplace_back(1);
  return result;
}

void Univariate::trim() {
  while (degree() > 0 && coefficients_.back().isZero()) coefficients_.pop_back();
}

Univariate operator+(Univariate a, const Univariate& b) {
  a.coefficients_.resize(std::max(a.degree(), b.degree()) + 1);
  for (std::size_t i = 0; i <= b.degree(); ++i) {
    a.coefficients_[i] = a.coefficients_[i] + b.coefficients_[i];
  }
  a.trim();
  return a;
}

Univariate operator*(const Univariate& a, const Univariate& b) {
  Univariate product(0);
  product.coefficients_.resize(a.degree() + b.degree() + 1);
  for (std::size_t i = 0; i <= a.degree(); ++i) {
    for (std::size_t j = 0; j <= b.degree(); ++j) {
      Integer& place = product.coefficients_[i + j];
      place = place + a.coefficients_[i] * b.coefficients_[j];
    }
  }
  product.trim();
  return product;
}

std::size_t Univariate::bits() const {
  std::size_t most = 0;
  for (const Integer& coefficient : coefficients_) most = std::max(most, coefficient.bits());
  return most;
}

Integer Univariate::at(const Integer& point) const {
  Integer value;
  for (std::size_t i = coefficients_.size(); i-- > 0;) value = value * point + coefficients_[i];
  return value;
}

// Newton's formula: the k-th forward difference at `first` counts (count choose k + 1) times.
Integer Univariate::sumFrom(const Integer& first, const Integer& count) const {
  const auto points = static_cast<std::int64_t>(coefficients_.size());
  std::vector<Integer> differences;
  for (std::int64_t i = 0; i < points; ++i) differences.push_back(at(first + i));
  Integer sum;
  Integer binomial = 1;
  for (std::int64_t k = 0; k < points; ++k) {
    binomial = (binomial * (count - k)).quotient(k + 1);
    sum = sum + differences.front() * binomial;
    for (std::size_t i = 0; i + 1 < differences.size(); ++i) {
      differences[i] = differences[i + 1] - differences[i];
    }
    differences.pop_back();
  }
  return sum;
}

// Fujiwara's bound, with each root of a coefficient rounded up to a power of two.
Integer Univariate::rootBound() const {
  std::size_t exponent = 0;
  for (std::size_t k = 1; k <= degree(); ++k) {
    exponent = std::max(exponent, (coefficients_[degree() - k].bits() + k - 1) / k);
  }
  return Integer::power(2, static_cast<unsigned>(exponent + 1));
}

Interval Univariate::whereNotNegative() const {
  const Integer& leading = coefficients_.back();
  if (degree() == 0) return leading.isNegative() ? Interval::nothing() : Interval{};
  if (degree() == 1) {
    const Integer end = coefficients_[0].quotient(leading.abs(), Rounding::Floor);
    return leading.isNegative() ? Interval{.high = end} : Interval{.low = -end};
  }
  Interval range;
  if (leading.isNegative()) range.high = rootBound();
  if (leading.isNegative() == (degree() % 2 == 0)) range.low = -rootBound();
  return range;
}

std::vector<Integer> Univariate::someRoots() const {
  constexpr std::size_t mostBits = 256;  // bisection takes a step for each
  if (degree() == 0) return {};
  if (degree() == 1) return {(-coefficients_[0]).quotient(coefficients_[1])};
  std::vector<Integer> roots;
  const bool negativeAtZero = coefficients_[0].isNegative();
  for (Integer far : {rootBound(), -rootBound()}) {
    if (far.bits() > mostBits || at(far).isNegative() == negativeAtZero) continue;
    for (Integer near; (far - near).abs() > 1;) {
      const Integer middle = (near + far).quotient(2);
      (at(middle).isNegative() == negativeAtZero ? near : far) = middle;
    }
    roots.push_back(far);
  }
  return roots;
}

}  // namespace impcheck
