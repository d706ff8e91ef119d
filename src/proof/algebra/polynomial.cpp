#include "proof/algebra/polynomial.hpp"

#include <algorithm>
#include <iterator>

#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {

// Beyond these, multiplying out costs more than the solver could gain from it.
constexpr std::size_t highestDegree = 14;
constexpr std::size_t mostProducts = 6000;

Fraction lowestTerms(Fraction fraction) {
  const Integer common = gcd(fraction.numerator.content(), fraction.denominator);
  fraction.numerator.divideExactly(common);
  fraction.denominator = fraction.denominator.quotient(common);
  return fraction;
}

}  // namespace

bool LeadingFirst::operator()(const Monomial& a, const Monomial& b) const {
  if (a.size() != b.size()) return a.size() > b.size();
  return std::lexicographical_compare(b.begin(), b.end(), a.begin(), a.end());
}

Monomial product(const Monomial& a, const Monomial& b) {
  Monomial both;
  both.reserve(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

bool divides(const Monomial& divisor, const Monomial& multiple) {
  return std::includes(multiple.begin(), multiple.end(), divisor.begin(), divisor.end());
}

Monomial without(const Monomial& a, const Monomial& b) {
  Monomial rest;
  std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(rest));
  return rest;
}

Expr exprOf(Pool& pool, const Monomial& monomial) {
  if (monomial.size() > 1) return pool.intern({.op = Op::Mul, .args = monomial});
  return monomial.empty() ? pool.number(1) : monomial.front();
}

Polynomial::Polynomial(const Integer& coefficient, const Monomial& monomial) {
  if (!coefficient.isZero()) terms_[monomial] = coefficient;
}

Polynomial::Polynomial(Expr term) {
  // Depth bounds the work: shared parts would otherwise be multiplied out once for each use.
  const auto multiplyOut = [](const auto& self, Expr part, std::size_t depth) -> Polynomial {
    constexpr std::size_t deepest = 6;
    if (part.isNumber() || part.op() == Op::Linear) {
      Polynomial total(part.constant());
      for (std::size_t i = 0; i < part.args().size(); ++i)
        total.add(self(self, part.arg(i), depth), part.weights()[i]);
      return total;
    }
    if (part.op() == Op::Mul && depth < deepest && part.args().size() <= highestDegree) {
      try {
        Polynomial total(1);
        for (const Expr factor : part.args()) total = total * self(self, factor, depth + 1);
        return total;
      } catch (const Intractable&) {
        return Polynomial(1, {part});
      }
    }
    return Polynomial(1, {part});
  };
  *this = multiplyOut(multiplyOut, term, 0);
}

std::size_t Polynomial::degreeIn(Expr atom) const {
  std::ptrdiff_t most = 0;
  for (const auto& term : terms_) most = std::max(most, std::ranges::count(term.first, atom));
  return static_cast<std::size_t>(most);
}

Integer Polynomial::content() const {
  Integer common;
  for (const auto& term : terms_) common = gcd(common, term.second);
  return common;
}

Expr Polynomial::toExpr(Pool& pool) const {
  LinearForm form;
  for (const auto& [monomial, coefficient] : terms_) form.add(exprOf(pool, monomial), coefficient);
  return linear(pool, std::move(form));
}

void Polynomial::add(const Polynomial& other, const Integer& factor, const Monomial& monomial) {
  for (const auto& [own, coefficient] : other.terms_) {
    const auto entry = terms_.try_emplace(product(own, monomial)).first;
    entry->second = entry->second + coefficient * factor;
    if (entry->second.isZero()) terms_.erase(entry);
  }
}

void Polynomial::scale(const Integer& factor) {
  if (factor.isZero()) terms_.clear();
  for (auto& term : terms_) term.second = term.second * factor;
}

void Polynomial::divideExactly(const Integer& divisor) {
  for (auto& term : terms_) term.second = term.second.quotient(divisor);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.degree() + b.degree() > highestDegree || a.terms_.size() * b.terms_.size() > mostProducts)
    throw Intractable("a polynomial grew too large");
  Polynomial total;
  for (const auto& [monomial, coefficient] : a.terms_) total.add(b, coefficient, monomial);
  return total;
}

void Fraction::add(const Fraction& other) {
  numerator.scale(other.denominator);
  numerator.add(other.numerator, denominator);
  denominator = denominator * other.denominator;
  *this = lowestTerms(std::move(*this));
}

Fraction Fraction::with(Expr atom, const Fraction& value) const {
  const std::size_t degree = numerator.degreeIn(atom);
  if (degree == 0) return *this;
  // Over the common denominator d^degree, the k-th power of n / d is n^k * d^(degree - k).
  std::vector<Polynomial> powers{Polynomial(1)};
  std::vector<Integer> scales{1};
  while (powers.size() <= degree) {
    powers.push_back(powers.back() * value.numerator);
    scales.push_back(scales.back() * value.denominator);
  }
  Fraction result{.denominator = denominator * scales.back()};
  for (const auto& [monomial, coefficient] : numerator.terms()) {
    Monomial rest = monomial;
    const std::size_t power = std::erase(rest, atom);
    result.numerator.add(powers[power], coefficient * scales[degree - power], rest);
    if (result.numerator.terms().size() > mostProducts || result.numerator.degree() > highestDegree)
      throw Intractable("a polynomial grew too large");
  }
  return lowestTerms(std::move(result));
}

Fraction Fraction::summedOver(Expr index) const {
  // Newton's series: the sum is that of the k-th differences at 0, times n choose k + 1.
  const Fraction next{Polynomial(index + 1)};
  Fraction total;
  Fraction difference = *this;
  Fraction choose{Polynomial(index)};
  for (std::int64_t k = 1; !difference.numerator.isZero(); ++k) {
    const Fraction atZero = difference.with(index, {});
    total.add({atZero.numerator * choose.numerator, atZero.denominator * choose.denominator});
    Fraction shifted = difference.with(index, next);
    difference.numerator.scale(-1);
    difference.add(shifted);
    choose = {choose.numerator * Polynomial(index - k), choose.denominator * (k + 1)};
  }
  return total;
}

}  // namespace impcheck::logic
