#include "proof/algebra/linearisation.hpp"

#include "proof/algebra/polynomial.hpp"
#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {

Expr definitionOf(Expr division) {
  const Expr a = division.arg(0);
  const Expr b = division.arg(1);
  const Expr rest = a - b * division;
  Expr sign = isNonNegative(rest);
  if (division.rounding() != Rounding::Euclid) {
    const Expr leader = division.rounding() == Rounding::Trunc ? a : b;
    sign = (isNegative(leader) | sign) & (isPositive(leader) | isNonPositive(rest));
  }
  return implies(isZero(b), isZero(division)) & (isZero(b) | sign) &
         implies(isPositive(b), below(-b, rest) & below(rest, b)) &
         implies(isNegative(b), below(b, rest) & below(rest, -b));
}

/// The closed form of a sum that is not empty; null unless its terms are a polynomial.
Expr closedFormOf(Expr sum) {
  Pool& pool = sum.pool();
  const Expr index = pool.placeholder(0);
  const Expr body = summand(sum, index);
  const Fraction term{Polynomial(body)};
  for (const auto& entry : term.numerator.terms()) {
    for (const Expr atom : entry.first) {
      if (atom != index && symbolsOf({atom}).contains(index)) return {};
    }
  }
  try {
    const Fraction total = term.summedOver(index);
    const Expr numerator = total.numerator.toExpr(pool);
    return equal(sum * total.denominator, substituted(numerator, {{index, sum.arg(1) + 1}}) -
                                              substituted(numerator, {{index, sum.arg(0)}}));
  } catch (const Intractable&) {
    return {};
  }
}

Expr unfoldedScaled(Expr call) {
  const Expr factor = call.pool().functionOf(call).body;
  const Expr a = call.arg(0);
  const Expr smaller = quotient(a, factor, Rounding::Euclid);
  const Expr meaning = equal(a, call.arg(1)) | (~isZero(a) & equal(a, smaller * factor) &
                                                isScaled(smaller, call.arg(1), factor.constant()));
  return (isZero(call) & ~meaning) | (isZero(call - 1) & meaning);
}

Expr unfoldedFactorial(Expr call) {
  const Expr n = call.arg();
  return isPositive(call) & atMost(n, call) & implies(isNonPositive(n - 1), isZero(call - 1)) &
         implies(isPositive(n), equal(call, n * factorial(n - 1)));
}

Expr unfoldedPower(Expr call) {
  const Expr base = call.arg(0);
  const Expr n = call.arg(1);
  return implies(isNonPositive(n) | isZero(base - 1), isZero(call - 1)) &
         implies(isZero(n - 1), equal(call, base)) &
         implies(isPositive(n), equal(call, base * power(base, n - 1))) &
         implies(isNonNegative(base), isNonNegative(call)) &
         implies(isPositive(base), isPositive(call)) &
         implies(isPositive(base - 1), below(n, call));
}

Expr unfoldedGcd(Expr call) {
  Pool& pool = call.pool();
  const Expr a = call.arg(0);
  const Expr b = call.arg(1);
  // The constructor would put the arguments back in order.
  const Expr swapped = pool.intern({.op = Op::Call, .index = call.index(), .args = {b, a}});
  Exprs facts{isNonNegative(call), equal(call, swapped)};
  for (const auto& [one, other] : {std::pair(a, b), {b, a}}) {
    facts.push_back(implies(isZero(other) | equal(one, other), equal(call, absolute(one))));
    facts.push_back(isZero(one) | (isPositive(call) & atMost(call, absolute(one))));
  }
  return allOf(pool, facts);
}

Expr unfoldedSum(Expr call) {
  const Expr low = call.arg(0);
  const Expr high = call.arg(1);
  const auto between = [&](Expr first, Expr last) {
    Exprs args = call.args();
    args[0] = first;
    args[1] = last;
    return rebuilt(call, args);
  };
  Expr nonEmpty = closedFormOf(call);
  if (!nonEmpty) {
    nonEmpty = equal(call, between(low, high - 1) + summand(call, high)) &
               equal(call, summand(call, low) + between(low + 1, high)) &
               implies(equal(low, high), equal(call, summand(call, low)));
  }
  return implies(below(high, low), isZero(call)) & implies(atMost(low, high), nonEmpty);
}

}  // namespace

Expr unfoldingOf(Expr call) {
  Pool& pool = call.pool();
  switch (pool.functionOf(call).kind) {
    case Function::Kind::Scaled: return unfoldedScaled(call);
    case Function::Kind::Factorial: return unfoldedFactorial(call);
    case Function::Kind::Power: return unfoldedPower(call);
    case Function::Kind::Gcd: return unfoldedGcd(call);
    case Function::Kind::Sum: return unfoldedSum(call);
    case Function::Kind::Cell:
      if (pool.arrays().holdNaturals) return isNonNegative(call);
      break;
    case Function::Kind::Uninterpreted:
    case Function::Kind::Stored:
    case Function::Kind::Filled: break;
  }
  return pool.truth(true);
}

Expr Linearisation::expanded(Expr expr) {
  if (expr.args().empty()) return expr;
  if (const auto known = expanded_.find(expr.id()); known != expanded_.end()) return known->second;
  Exprs args = expr.args();
  for (Expr& arg : args) arg = expanded(arg);
  Expr result = expr.op() == Op::Mod
                    ? args[0] - args[1] * quotient(args[0], args[1], expr.rounding())
                    : rebuilt(expr, args);
  if ((expr.op() == Op::Mul || expr.op() == Op::Mod) && result.has(Trait::Nonlinear))
    result = Polynomial(result).toExpr(expr.pool());
  expanded_[result.id()] = result;
  return expanded_[expr.id()] = result;
}

Exprs Linearisation::definitions(const Exprs& formulas, ExprSet& done) {
  Exprs found;
  const auto isNew = [&](Op op) {
    return [&done, op](Expr part) { return part.op() == op && done.insert(part).second; };
  };
  for (const Expr call : partsOf(formulas, isNew(Op::Call))) {
    if (const Expr unfolding = unfoldingOf(call); !unfolding.isTrue())
      found.push_back(expanded(unfolding));
  }
  Exprs all = formulas;
  all.insert(all.end(), found.begin(), found.end());
  for (const Expr division : partsOf(all, isNew(Op::Div)))
    found.push_back(expanded(definitionOf(division)));
  return found;
}

}  // namespace impcheck::logic
