#include "proof/logic/linearisation.hpp"

#include "proof/logic/build.hpp"
#include "proof/logic/polynomial.hpp"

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

}  // namespace

Expr unfoldingOf(Expr call) {
  const Function& function = call.pool().functionOf(call);
  if (function.kind == Function::Kind::Scaled) {
    const Expr a = call.arg(0);
    const Expr smaller = quotient(a, function.body, Rounding::Euclid);
    const Expr meaning =
        equal(a, call.arg(1)) | (~isZero(a) & equal(a, smaller * function.body) &
                                 isScaled(smaller, call.arg(1), function.body.constant()));
    return (isZero(call) & ~meaning) | (isZero(call - 1) & meaning);
  }
  if (function.kind == Function::Kind::Factorial) {
    const Expr n = call.arg();
    return isPositive(call) & atMost(n, call) & implies(isNonPositive(n - 1), isZero(call - 1)) &
           implies(isPositive(n), equal(call, n * factorial(n - 1)));
  }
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
    if (call.pool().functionOf(call).kind != Function::Kind::Uninterpreted)
      found.push_back(expanded(unfoldingOf(call)));
  }
  Exprs all = formulas;
  all.insert(all.end(), found.begin(), found.end());
  for (const Expr division : partsOf(all, isNew(Op::Div)))
    found.push_back(expanded(definitionOf(division)));
  return found;
}

}  // namespace impcheck::logic
