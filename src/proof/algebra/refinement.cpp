#include "proof/algebra/refinement.hpp"

#include <algorithm>

#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {
constexpr std::size_t mostLemmas = 40;
}  // namespace

Refinement::Refinement(const Exprs& formulas, Evaluation& model)
    : pool_(formulas.front().pool()), model_(model) {
  for (const Expr formula : formulas) justify(formula);
  work_ = seen_.size();
}

/// Collects the literals that make `formula` true in the model.
void Refinement::justify(Expr formula) {
  if (!seen_.insert(formula).second) return;
  if (formula.op() == Op::And) {
    for (const Expr part : formula.args()) justify(part);
  } else if (formula.op() == Op::Or) {
    const auto reason =
        std::ranges::find_if(formula.args(), [&](Expr part) { return model_.holds(part); });
    if (reason != formula.args().end()) justify(*reason);
  } else if (formula.isComparison()) {
    literals_.push_back(formula);
    if (formula.op() == Op::Zero) equations_.push_back({formula, Polynomial(formula.arg())});
    addOnce(targets_, formula.arg());
    enter(formula.arg());
  }
}

void Refinement::enter(Expr term) {
  if (term.args().empty() || !seen_.insert(term).second) return;
  if (term.op() == Op::Ite) {
    const bool first = model_.holds(term.arg());
    const Expr reason = first ? term.arg() : ~term.arg();
    const Expr branch = term.arg(first ? 1 : 2);
    equations_.push_back({reason, Polynomial(term - branch)});
    justify(reason);
    addOnce(targets_, branch);
    return enter(branch);
  }
  if (term.op() == Op::Mul) products_.push_back(term);
  if (term.op() == Op::Div) quotients_.push_back(term);
  for (const Expr arg : term.args()) {
    if (term.op() == Op::Div || term.op() == Op::Call) addOnce(targets_, arg);
    enter(arg);
  }
}

void Refinement::offer(Exprs& lemmas, Expr lemma) {
  if (lemmas.size() < mostLemmas && !model_.holds(lemma)) addOnce(lemmas, lemma);
}

Integer Refinement::productOfFactors(Expr product) {
  Integer value = 1;
  for (const Expr factor : product.args()) value = value * model_.value(factor);
  return value;
}

bool Refinement::isWrong(Expr product) {
  const Integer expected = productOfFactors(product);
  return expected != model_.value(product);
}

Expr Refinement::pinned() {
  ExprSet fixed;
  for (const Expr product : products_)
    fixed.insert(product.args().begin(), product.args().end() - 1);
  Exprs parts;
  for (const Expr factor : fixed) parts.push_back(isZero(factor - model_.value(factor)));
  for (const Expr product : products_) {
    Expr value = product.args().back();
    for (std::size_t i = 0; i + 1 < product.args().size(); ++i)
      value = value * model_.value(product.arg(i));
    parts.push_back(equal(product, value));
  }
  return allOf(pool_, parts);
}

Exprs Refinement::likelyEquations() {
  Exprs likely;
  for (const Expr literal : literals_) {
    if (literal.op() == Op::NonPositive && model_.value(literal.arg()).isZero())
      addOnce(likely, isZero(literal.arg()));
  }
  Exprs terms;
  for (const Expr product : products_) {
    for (const Expr factor : product.args()) addOnce(terms, factor);
  }
  for (const Expr call : partsOf(literals_, Op::Call)) addOnce(terms, call);
  for (const Expr division : quotients_) {
    addOnce(terms, division);
    if (division.arg(1).isNumber()) addOnce(terms, division.arg(0) - division.arg(1) * division);
  }
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Integer value = model_.value(terms[i]);
    addOnce(likely, isZero(terms[i] - value));
    for (std::size_t j = 0; j < i; ++j) {
      if (model_.value(terms[j]) == value) addOnce(likely, equal(terms[i], terms[j]));
    }
  }
  std::erase_if(likely, [](Expr equation) { return equation.op() != Op::Zero; });
  return likely;
}

Exprs Refinement::byAlgebra(const Exprs& more) {
  for (const Expr equation : more) equations_.push_back({equation, Polynomial(equation.arg())});
  std::vector<Polynomial> polynomials;
  for (const Known& equation : equations_) polynomials.push_back(equation.polynomial);
  Ideal ideal(polynomials);
  const auto premiseOf = [&](const Ideal::Derived& derived) {
    Exprs premises;
    for (const std::size_t place : derived.reasons) premises.push_back(equations_[place].premise);
    return allOf(pool_, premises);
  };

  Exprs lemmas;
  bounds_.clear();
  for (const Expr target : targets_) {
    Ideal::Derived form = ideal.normalForm(Polynomial(target));
    if (form.reasons.empty()) continue;
    const Expr premise = premiseOf(form);
    const Expr simpler = form.value.numerator.toExpr(pool_);
    offer(lemmas, implies(premise, equal(target * form.value.denominator, simpler)));
    if (seen_.contains(isNonPositive(target)) && !simpler.isNumber()) {
      form.value.numerator.scale(-1);
      addBound(isNonPositive(simpler), std::move(form.value.numerator));
    }
    for (const Expr product : partsOf({simpler}, Op::Mul)) addOnce(products_, product);
  }
  for (const Ideal::Derived& member : ideal.basis())
    offer(lemmas, implies(premiseOf(member), isZero(member.value.numerator.toExpr(pool_))));
  work_ += ideal.work();
  return lemmas;
}

Exprs Refinement::byRemainders() {
  constexpr std::int64_t largestModulus = 12;
  std::set<Integer> moduli;
  for (const Expr division : quotients_) {
    const Expr divisor = division.arg(1);
    if (divisor.isNumber() && division.arg(0).has(Trait::Nonlinear)) {
      for (const std::int64_t prime : {2, 3, 5}) {
        if (divisor.constant().remainder(prime).isZero()) moduli.insert(prime);
      }
      if (divisor.constant().abs() <= largestModulus) moduli.insert(divisor.constant().abs());
    }
  }
  moduli.erase(0);
  Exprs lemmas;
  for (const Integer& modulus : moduli) {
    const auto leaves = [&](Expr term, const Integer& value) {
      const Integer rest = value.remainder(modulus, Rounding::Euclid);
      return isZero(remainder(term, pool_.number(modulus), Rounding::Euclid) - rest);
    };
    for (const Expr product : products_) {
      Exprs premises;
      for (const Expr factor : product.args())
        premises.push_back(leaves(factor, model_.value(factor)));
      const Integer value = productOfFactors(product);
      if (!(value - model_.value(product)).remainder(modulus).isZero())
        lemmas.push_back(implies(allOf(pool_, premises), leaves(product, value)));
    }
  }
  return lemmas;
}

void Refinement::addBound(Expr premise, Polynomial polynomial) {
  const bool known =
      std::ranges::any_of(bounds_, [&](const Known& bound) { return bound.premise == premise; });
  if (!known && polynomial.degree() > 0) bounds_.push_back({premise, std::move(polynomial)});
}

void Refinement::addSigns(Expr term) {
  for (const Expr quantity : {term, term - 1, -term, -term - 1}) {
    if (model_.value(quantity) >= 0) addBound(isNonNegative(quantity), Polynomial(quantity));
  }
}

/// Adds bounds on the gaps between quotients: close multiples of one divisor have close quotients.
void Refinement::addQuotientGaps() {
  for (const Expr division : quotients_) {
    const Expr divisor = division.arg(1);
    if (divisor.isNumber()) continue;
    Exprs others{pool_.number(0)};
    for (const Expr product : products_) {
      for (const auto& term : linearFormOf(divisor).terms) {
        const Monomial rest = without(product.args(), {term.first});
        if (rest.size() == 1 && rest[0] != division) addOnce(others, rest[0]);
      }
    }
    for (const Expr other : others) {
      for (const int offset : {-1, 0, 1}) addSigns(division - other + offset);
    }
  }
}

Exprs Refinement::byProducts() {
  for (const Expr literal : literals_) {
    if (literal.op() == Op::NonPositive) {
      addBound(literal, Polynomial(-literal.arg()));
    } else {
      addSigns(literal.arg());
    }
  }
  std::set<Monomial> monomials;
  for (const Expr product : products_) {
    monomials.insert(product.args());
    if (!isWrong(product)) continue;
    for (const Expr factor : product.args()) {
      addSigns(factor);
      const Monomial rest = without(product.args(), {factor});
      addSigns(exprOf(pool_, rest));
      monomials.insert(rest);
    }
  }
  addQuotientGaps();
  // A lemma about a product that occurs nowhere else could not rule out the model.
  const auto helps = [&](const Polynomial& a, const Polynomial& b) {
    return std::ranges::all_of(a.terms(), [&](const auto& left) {
      return std::ranges::all_of(b.terms(), [&](const auto& right) {
        const Monomial both = product(left.first, right.first);
        return both.size() < 2 || monomials.contains(both);
      });
    });
  };
  Exprs lemmas;
  for (std::size_t i = 0; i < bounds_.size() && lemmas.size() < mostLemmas; ++i) {
    for (std::size_t j = 0; j <= i; ++j, ++work_) {
      const Known& a = bounds_[i];
      const Known& b = bounds_[j];
      if (!helps(a.polynomial, b.polynomial)) continue;
      Polynomial both;
      for (const auto& [monomial, coefficient] : a.polynomial.terms())
        both.add(b.polynomial, coefficient, monomial);
      offer(lemmas, implies(a.premise & b.premise, isNonNegative(both.toExpr(pool_))));
    }
  }
  return lemmas;
}

Exprs Refinement::byTangents() {
  Exprs lemmas;
  for (const Expr product : products_) {
    if (!isWrong(product)) continue;
    const Expr a = product.arg();
    const Expr b = exprOf(pool_, without(product.args(), {a}));
    const Integer aValue = model_.value(a);
    const Integer bValue = model_.value(b);
    const Expr x = a - aValue;
    const Expr y = b - bValue;
    const Expr xy = product - a * bValue - b * aValue + aValue * bValue;
    const Expr alike =
        (isNonNegative(x) & isNonNegative(y)) | (isNonPositive(x) & isNonPositive(y));
    const Expr apart =
        (isNonNegative(x) & isNonPositive(y)) | (isNonPositive(x) & isNonNegative(y));
    const Expr plane = implies(alike, isNonNegative(xy)) & implies(apart, isNonPositive(xy));
    offer(lemmas, plane);
    // The partial product `b` may be new, and then no lemma constrains it yet.
    if (b.op() == Op::Mul && isWrong(b)) {
      Exprs premises;
      for (const Expr factor : product.args())
        premises.push_back(isZero(factor - model_.value(factor)));
      offer(lemmas, implies(allOf(pool_, premises), isZero(product - productOfFactors(product))));
    }
  }
  return lemmas;
}

}  // namespace impcheck::logic
