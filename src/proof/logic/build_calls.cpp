// The constructors of calls. The others are in build.cpp.

#include <algorithm>

#include "proof/logic/arrays.hpp"
#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {

/// A simpler term than `a`, if there is one, that has the same common divisors with `b`.
Expr reducedBy(Expr a, Expr b) {
  if (a.op() == Op::Mod && a.arg(1) == b) return a.arg();
  if (a.op() == Op::Ite && a.arg(1) == -a.arg(2)) return a.arg(1);
  const LinearForm form = linearFormOf(a);
  for (const auto& [part, weight] : form.terms) {
    for (const auto& [other, otherWeight] : linearFormOf(b).terms) {
      if (part != other) continue;
      const Expr rest = a - b * weight.quotient(otherWeight);
      if (linearFormOf(rest).terms.size() < form.terms.size()) return rest;
    }
  }
  return !form.terms.empty() && form.terms.front().second.isNegative() ? -a : a;
}

/// A simpler form of a call; null if there is none.
Expr simplifiedCall(Pool& pool, Expr call) {
  constexpr std::int64_t mostFactors = 16;
  constexpr std::int64_t mostTerms = 64;
  const Exprs& args = call.args();
  switch (pool.functionOf(call).kind) {
    case Function::Kind::Cell: return cell(args[0], args[1]);
    case Function::Kind::Stored: return stored(args[0], args[1], args[2]);
    case Function::Kind::Power: {
      if (!args[1].isNumber() || args[1].constant() > mostFactors) return {};
      Expr product = pool.number(1);
      for (std::int64_t i = 0; i < args[1].constant(); ++i) product = product * args[0];
      return product;
    }
    case Function::Kind::Gcd: {
      const Expr a = args[0];
      const Expr b = args[1];
      if (b == a || b == pool.number(0)) return absolute(a);
      if (a == pool.number(0)) return absolute(b);
      if (a.op() == Op::Ite && b.op() == Op::Ite && a.arg() == b.arg())
        return ite(a.arg(), gcd(a.arg(1), b.arg(1)), gcd(a.arg(2), b.arg(2)));
      if (reducedBy(a, b) != a) return gcd(reducedBy(a, b), b);
      if (reducedBy(b, a) != b) return gcd(a, reducedBy(b, a));
      return b < a ? gcd(b, a) : Expr();
    }
    case Function::Kind::Sum: {
      // Evaluation cannot fold a sum of cells, since it would have to make the array up.
      const Expr span = call.has(Trait::Array) ? args[1] - args[0] : Expr();
      if (!span || !span.isNumber() || span.constant() >= mostTerms) return {};
      Expr total = pool.number(0);
      for (std::int64_t i = 0; i <= span.constant(); ++i)
        total = total + summand(call, args[0] + i);
      return total;
    }
    case Function::Kind::Uninterpreted:
    case Function::Kind::Factorial:
    case Function::Kind::Scaled:
    case Function::Kind::Filled: break;
  }
  return {};
}

}  // namespace

Expr call(Pool& pool, std::uint32_t function, Exprs args) {
  const bool closed = std::ranges::all_of(args, [](Expr a) { return a.isNumber(); });
  const Expr result = pool.intern({.op = Op::Call, .index = function, .args = std::move(args)});
  if (const Expr simpler = simplifiedCall(pool, result)) return simpler;
  if (!closed || result.has(Trait::Uninterpreted) || result.has(Trait::Array)) return result;
  try {
    const Valuation none;
    return pool.number(Evaluation(none).value(result));
  } catch (const Intractable&) {
    return result;
  }
}

Expr factorial(Expr a) {
  return call(a.pool(), a.pool().declare({Function::Kind::Factorial, "factorial"}), {a});
}

Expr power(Expr base, Expr exponent) {
  return call(base.pool(), base.pool().declare({Function::Kind::Power, "power"}), {base, exponent});
}

Expr gcd(Expr a, Expr b) {
  return call(a.pool(), a.pool().declare({Function::Kind::Gcd, "gcd"}), {a, b});
}

Expr isScaled(Expr a, Expr base, const Integer& factor) {
  Pool& pool = a.pool();
  const Function function{Function::Kind::Scaled, "scaled", pool.number(factor)};
  return ~isZero(call(pool, pool.declare(function), {a, base}));
}

Expr sum(Expr index, Expr low, Expr high, Expr body) {
  Pool& pool = body.pool();
  // The body moves into the function's definition, where its `Uninterpreted` trait would be lost.
  if (body.has(Trait::Uninterpreted)) throw Intractable("a sum has a metavariable in its terms");
  Assignment placeholders{{index, pool.placeholder(0)}};
  Exprs args{low, high};
  for (const Expr symbol : symbolsOf({body})) {
    if (symbol == index) continue;
    placeholders[symbol] = pool.placeholder(args.size() - 1);
    args.push_back(symbol);
  }
  const Function function{Function::Kind::Sum, "sum", substituted(body, placeholders)};
  return call(pool, pool.declare(function), std::move(args));
}

Expr summand(Expr sum, Expr index) {
  Pool& pool = sum.pool();
  Assignment values{{pool.placeholder(0), index}};
  for (std::size_t i = 2; i < sum.args().size(); ++i) values[pool.placeholder(i - 1)] = sum.arg(i);
  return substituted(pool.functionOf(sum).body, values);
}

}  // namespace impcheck::logic
