#include "proof/algebra/ideal.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {

constexpr std::size_t mostCompletionWork = 20'000;
constexpr std::size_t mostWork = 150'000;

/// Whether `atom` occurs in `polynomial` only as a term of its own.
bool standsAlone(const Polynomial& polynomial, Expr atom) {
  return std::ranges::none_of(polynomial.terms(), [&](const auto& term) {
    return term.first.size() > 1 && divides({atom}, term.first);
  });
}

/// Scales an equation to coprime whole coefficients.
void makePrimitive(Fraction& equation) {
  equation.denominator = 1;
  if (!equation.numerator.isZero()) equation.numerator.divideExactly(equation.numerator.content());
}

}  // namespace

Ideal::Ideal(const std::vector<Polynomial>& equations) {
  for (std::size_t i = 0; i < equations.size(); ++i) basis_.push_back({{equations[i]}, {i}});
  while (solveOne()) {
  }
  complete();
}

void Ideal::eliminate(Derived& target, Expr atom, const Derived& value) {
  if (target.value.numerator.degreeIn(atom) == 0) return;
  try {
    target.value = target.value.with(atom, value.value);
    target.reasons.insert(value.reasons.begin(), value.reasons.end());
    work_ += target.value.numerator.terms().size();
  } catch (const Intractable&) {
    work_ += mostCompletionWork / 10;  // the target stays as it is, which is still true
  }
}

bool Ideal::solveOne() {
  std::erase_if(basis_, [](const Derived& entry) { return entry.value.numerator.isZero(); });
  // Prefer to solve for an `ite`, then a low degree, then a coefficient of 1, then few terms.
  std::optional<std::tuple<bool, std::size_t, bool, std::size_t>> best;
  std::size_t place = 0;
  Expr atom;
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    const Polynomial& equation = basis_[i].value.numerator;
    for (const auto& [monomial, coefficient] : equation.terms()) {
      if (monomial.size() != 1) continue;
      const std::tuple rank(monomial[0].op() != Op::Ite, equation.degree(), coefficient.abs() != 1,
                            equation.terms().size());
      if ((best && *best <= rank) || !standsAlone(equation, monomial[0])) continue;
      best = rank;
      place = i;
      atom = monomial[0];
    }
  }
  if (!best || work_ > mostWork) return false;

  Derived value = std::move(basis_[place]);
  basis_.erase(basis_.begin() + static_cast<std::ptrdiff_t>(place));
  Polynomial& rest = value.value.numerator;
  const Integer coefficient = rest.terms().at({atom});
  rest.add(Polynomial(-coefficient, {atom}));
  if (!coefficient.isNegative()) rest.scale(-1);
  value.value.denominator = coefficient.abs();
  for (Derived& other : basis_) {
    eliminate(other, atom, value);
    makePrimitive(other.value);
  }
  solved_.emplace_back(atom, std::move(value));
  return true;
}

void Ideal::reduce(Derived& target) {
  Polynomial& polynomial = target.value.numerator;
  for (auto term = polynomial.terms().begin(); term != polynomial.terms().end();) {
    const Monomial monomial = term->first;
    const auto divisor = std::ranges::find_if(basis_, [&](const Derived& entry) {
      return divides(entry.value.numerator.leading(), monomial);
    });
    if (divisor == basis_.end() || work_ > mostWork) {
      ++term;
      continue;
    }
    const Polynomial& equation = divisor->value.numerator;
    const Integer scale = equation.leadingCoefficient().abs().quotient(
        gcd(equation.leadingCoefficient(), term->second));
    const Integer factor = (term->second * scale).quotient(equation.leadingCoefficient());
    polynomial.scale(scale);
    target.value.denominator = target.value.denominator * scale;
    polynomial.add(equation, -factor, without(monomial, equation.leading()));
    target.reasons.insert(divisor->reasons.begin(), divisor->reasons.end());
    work_ += (polynomial.terms().size() + equation.terms().size()) *
             (1 + target.value.denominator.bits() / 64);
    term = polynomial.terms().upper_bound(monomial);
  }
}

/// Buchberger's algorithm, lowest degrees first.
void Ideal::complete() {
  constexpr std::size_t mostAdded = 16;
  constexpr std::size_t mostBits = 200;
  std::vector<Derived> pending = std::exchange(basis_, {});
  const std::size_t mostMembers = pending.size() + mostAdded;
  const std::size_t limit = work_ + mostCompletionWork;
  while (!pending.empty() && basis_.size() < mostMembers && work_ < limit) {
    const auto lowest = std::ranges::min_element(pending, [](auto& a, auto& b) {
      return a.value.numerator.degree() < b.value.numerator.degree();
    });
    Derived next = std::move(*lowest);
    pending.erase(lowest);
    reduce(next);
    makePrimitive(next.value);
    const Polynomial& added = next.value.numerator;
    if (added.isZero() || added.leadingCoefficient().bits() > mostBits) continue;
    for (const Derived& member : basis_) {
      const Polynomial& other = member.value.numerator;
      const Monomial lacking = without(other.leading(), added.leading());
      if (lacking == other.leading()) continue;  // coprime pairs always reduce to zero
      Derived pair{.reasons = next.reasons};
      pair.reasons.insert(member.reasons.begin(), member.reasons.end());
      pair.value.numerator.add(added, other.leadingCoefficient(), lacking);
      pair.value.numerator.add(other, -added.leadingCoefficient(),
                               without(added.leading(), other.leading()));
      work_ += pair.value.numerator.terms().size();
      pending.push_back(std::move(pair));
    }
    basis_.push_back(std::move(next));
  }
}

Ideal::Derived Ideal::normalForm(const Polynomial& polynomial) {
  Derived target{{polynomial}};
  for (const auto& [atom, value] : solved_) eliminate(target, atom, value);
  reduce(target);
  return target;
}

}  // namespace impcheck::logic
