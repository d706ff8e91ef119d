#include "proof/logic/build.hpp"

#include <algorithm>

#include "proof/logic/evaluation.hpp"
#include "proof/logic/rewriting.hpp"

namespace impcheck::logic {
namespace {

/// The greatest common divisor of the weights.
Integer contentOf(const LinearForm& form) {
  Integer content;
  for (const auto& term : form.terms) content = gcd(content, term.second);
  return content;
}

/// Divides the weights exactly, and rounds the constant up.
Expr divided(Pool& pool, LinearForm form, const Integer& divisor) {
  for (auto& term : form.terms) term.second = term.second.quotient(divisor);
  form.constant = -(-form.constant).quotient(divisor, Rounding::Floor);
  return linear(pool, std::move(form));
}

/// A comparison of a flag such as `ite(c, 1, 0)` is a formula about `c`. Null for other terms.
Expr liftedFlag(const LinearForm& form, Expr (*compare)(Expr)) {
  if (form.terms.size() != 1) return {};
  const auto& [flag, weight] = form.terms.front();
  if (flag.op() != Op::Ite || !flag.arg(1).isNumber() || !flag.arg(2).isNumber()) return {};
  const auto branch = [&, scale = weight](Expr value) {
    return compare(value * scale + form.constant);
  };
  return (flag.arg() & branch(flag.arg(1))) | (~flag.arg() & branch(flag.arg(2)));
}

/// A conjunction or a disjunction, flattened and sorted.
Expr junction(Pool& pool, Op op, const Exprs& formulas) {
  const bool unit = op == Op::And;
  Exprs parts;
  for (const Expr formula : formulas) {
    if (formula.op() == (unit ? Op::False : Op::True)) return formula;
    if (formula.op() == op) {
      parts.insert(parts.end(), formula.args().begin(), formula.args().end());
    } else if (formula.op() != (unit ? Op::True : Op::False)) {
      parts.push_back(formula);
    }
  }
  std::sort(parts.begin(), parts.end());
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() <= 1) return parts.empty() ? pool.truth(unit) : parts.front();
  for (const Expr part : parts) {
    if (part.isComparison() && std::binary_search(parts.begin(), parts.end(), ~part))
      return pool.truth(!unit);
  }
  return pool.intern({.op = op, .args = std::move(parts)});
}

Expr division(Op op, Expr a, Expr b, Rounding rounding) {
  Pool& pool = a.pool();
  if (b.isNumber()) {
    const Integer& divisor = b.constant();
    if (a.isNumber()) return pool.number(divide(op, a.constant(), divisor, rounding));
    if (divisor.isZero()) return op == Op::Div ? b : a;
    if (op == Op::Div && a.op() == Op::Div && a.rounding() == rounding && divisor > 0 &&
        a.arg(1).isNumber() && a.arg(1).constant() > 0) {
      return division(op, a.arg(), a.arg(1) * divisor, rounding);
    }
    const LinearForm form = linearFormOf(a);
    if (gcd(contentOf(form), form.constant).remainder(divisor).isZero())
      return op == Op::Div ? divided(pool, form, divisor) : pool.number(0);
  }
  return pool.intern({.op = op, .index = static_cast<std::uint32_t>(rounding), .args = {a, b}});
}

}  // namespace

Integer gcd(const Integer& a, const Integer& b) { return Integer::gcd(a, b); }

void LinearForm::add(Expr term, const Integer& weight) {
  if (term.op() != Op::Linear && !term.isNumber()) {
    terms.emplace_back(term, weight);
    return;
  }
  constant = constant + term.constant() * weight;
  for (std::size_t i = 0; i < term.args().size(); ++i)
    terms.emplace_back(term.arg(i), term.weights()[i] * weight);
}

LinearForm linearFormOf(Expr term) {
  LinearForm form;
  form.add(term, 1);
  return form;
}

Expr linear(Pool& pool, LinearForm form) {
  std::sort(form.terms.begin(), form.terms.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  ExprNode node{.op = Op::Linear, .constant = form.constant};
  for (std::size_t i = 0; i < form.terms.size();) {
    const Expr term = form.terms[i].first;
    Integer weight;
    for (; i < form.terms.size() && form.terms[i].first == term; ++i)
      weight = weight + form.terms[i].second;
    if (weight.isZero()) continue;
    node.args.push_back(term);
    node.weights.push_back(weight);
  }
  if (node.args.empty()) return pool.number(node.constant);
  if (node.args.size() == 1 && node.weights[0] == 1 && node.constant.isZero()) return node.args[0];
  return pool.intern(std::move(node));
}

Expr variablePart(Expr term) { return term - linearFormOf(term).constant; }

Expr operator+(Expr a, Expr b) {
  LinearForm form = linearFormOf(a);
  form.add(b, 1);
  return linear(a.pool(), std::move(form));
}

Expr operator-(Expr a, Expr b) {
  LinearForm form = linearFormOf(a);
  form.add(b, -1);
  return linear(a.pool(), std::move(form));
}

Expr operator+(Expr a, const Integer& b) { return a + a.pool().number(b); }
Expr operator-(Expr a, const Integer& b) { return a + -b; }
Expr operator-(Expr a) { return a * Integer(-1); }

Expr operator*(Expr a, const Integer& b) {
  LinearForm form;
  form.add(a, b);
  return linear(a.pool(), std::move(form));
}

Expr operator*(Expr a, Expr b) {
  if (a.isNumber()) return b * a.constant();
  if (b.isNumber()) return a * b.constant();
  constexpr std::size_t mostFlattened = 16;  // repeated squaring must not double the node each time
  Integer scale = 1;
  Exprs factors;
  for (Expr factor : {a, b}) {
    if (factor.op() == Op::Linear && factor.args().size() == 1 && factor.constant().isZero()) {
      scale = scale * factor.weights()[0];
      factor = factor.arg();
    }
    if (factor.op() == Op::Mul && factor.args().size() <= mostFlattened) {
      factors.insert(factors.end(), factor.args().begin(), factor.args().end());
    } else {
      factors.push_back(factor);
    }
  }
  std::sort(factors.begin(), factors.end());
  return a.pool().intern({.op = Op::Mul, .args = std::move(factors)}) * scale;
}

Expr quotient(Expr a, Expr b, Rounding rounding) { return division(Op::Div, a, b, rounding); }
Expr remainder(Expr a, Expr b, Rounding rounding) { return division(Op::Mod, a, b, rounding); }

Expr ite(Expr condition, Expr whenTrue, Expr whenFalse) {
  if (condition.isTrue() || whenTrue == whenFalse) return whenTrue;
  if (condition.isFalse()) return whenFalse;
  if (condition.op() == Op::NonZero) return ite(~condition, whenFalse, whenTrue);
  return condition.pool().intern({.op = Op::Ite, .args = {condition, whenTrue, whenFalse}});
}

Expr isZero(Expr a) {
  Pool& pool = a.pool();
  if (a.isNumber()) return pool.truth(a.constant().isZero());
  const LinearForm form = linearFormOf(a);
  if (const Expr lifted = liftedFlag(form, isZero)) return lifted;
  const Integer content = contentOf(form);
  if (!form.constant.remainder(content).isZero()) return pool.truth(false);
  const bool flipped = form.terms.front().second.isNegative();
  return pool.intern({.op = Op::Zero, .args = {divided(pool, form, flipped ? -content : content)}});
}

Expr isNonPositive(Expr a) {
  Pool& pool = a.pool();
  if (a.isNumber()) return pool.truth(a.constant() <= 0);
  const LinearForm form = linearFormOf(a);
  if (const Expr lifted = liftedFlag(form, isNonPositive)) return lifted;
  return pool.intern({.op = Op::NonPositive, .args = {divided(pool, form, contentOf(form))}});
}

Expr negation(Expr formula) {
  Expr& known = formula.node_->negated;
  if (known) return known;
  Pool& pool = formula.pool();
  Exprs args = formula.args();
  switch (formula.op()) {
    case Op::Zero: return known = pool.intern({.op = Op::NonZero, .args = args});
    case Op::NonZero: return known = pool.intern({.op = Op::Zero, .args = args});
    case Op::NonPositive: return known = isPositive(args[0]);
    case Op::Forall: return known = quantified(Op::Exists, args[0], ~args[1]);
    case Op::Exists: return known = quantified(Op::Forall, args[0], ~args[1]);
    case Op::And:
    case Op::Or:
      for (Expr& arg : args) arg = ~arg;
      return known = junction(pool, formula.op() == Op::And ? Op::Or : Op::And, args);
    default: return known = pool.truth(formula.isFalse());
  }
}

Expr allOf(Pool& pool, const Exprs& formulas) { return junction(pool, Op::And, formulas); }

Expr anyOf(Pool& pool, const Exprs& formulas) {
  // Merging the two branches of a conditional gives `c or not c`.
  if (formulas.size() == 2 && formulas[0] == ~formulas[1]) return pool.truth(true);
  return junction(pool, Op::Or, formulas);
}

Expr quantified(Op op, Expr symbol, Expr body) {
  if (body.isTrue() || body.isFalse()) return body;
  return body.pool().intern({.op = op, .args = {symbol, body}});
}

Expr forEvery(Expr symbol, Expr body) {
  Pool& pool = body.pool();
  if (!mentionsAny(body, {symbol})) return body;
  if (body.op() == Op::And) {
    Exprs parts = body.args();
    for (Expr& part : parts) part = forEvery(symbol, part);
    return allOf(pool, parts);
  }
  for (const Expr part : body.op() == Op::Or ? body.args() : Exprs{body}) {
    if (part.op() != Op::NonZero) continue;
    for (const Expr value : {symbol - part.arg(), symbol + part.arg()}) {
      if (!mentionsAny(value, {symbol})) return substituted(body, {{symbol, value}});
    }
  }
  const Expr bound = pool.symbol(pool.nameOf(symbol));
  return quantified(Op::Forall, bound, substituted(body, {{symbol, bound}}));
}

Exprs conjuncts(Expr formula) {
  return formula.op() == Op::And || formula.isTrue() ? formula.args() : Exprs{formula};
}

Expr rebuilt(Expr like, Exprs args) {
  if (args == like.args()) return like;
  Pool& pool = like.pool();
  switch (like.op()) {
    case Op::Linear: {
      LinearForm form{.constant = like.constant()};
      for (std::size_t i = 0; i < args.size(); ++i) form.add(args[i], like.weights()[i]);
      return linear(pool, std::move(form));
    }
    case Op::Mul:
      for (std::size_t i = 1; i < args.size(); ++i) args[0] = args[0] * args[i];
      return args[0];
    case Op::Div:
    case Op::Mod: return division(like.op(), args[0], args[1], like.rounding());
    case Op::Ite: return ite(args[0], args[1], args[2]);
    case Op::Call: return call(pool, like.index(), std::move(args));
    case Op::Zero: return isZero(args[0]);
    case Op::NonZero: return ~isZero(args[0]);
    case Op::NonPositive: return isNonPositive(args[0]);
    case Op::And: return allOf(pool, args);
    case Op::Or: return anyOf(pool, args);
    default: return quantified(like.op(), args[0], args[1]);
  }
}

}  // namespace impcheck::logic
