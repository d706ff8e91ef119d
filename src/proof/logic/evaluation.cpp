#include "proof/logic/evaluation.hpp"

#include <algorithm>

#include "proof/logic/arrays.hpp"

namespace impcheck::logic {
namespace {

constexpr std::size_t mostValueBits = 1 << 16;
constexpr std::int64_t mostTerms = 5000;

Integer bounded(Integer value) {
  if (!value.isSmall() && value.bits() > mostValueBits)
    throw Intractable("a number grew too large");
  return value;
}

Integer factorialOf(const Integer& n) {
  constexpr std::int64_t largest = 400;
  if (n > largest) throw Intractable("a factorial is too large");
  Integer product = 1;
  for (Integer i = 2; i <= n; i = i + 1) product = product * i;
  return product;
}

Integer sumOf(Expr call, const std::vector<Integer>& args, const Valuation& outside) {
  if (args[1] - args[0] > mostTerms) throw Intractable("a sum is too long");
  Pool& pool = call.pool();
  Valuation inside{.calls = outside.calls};
  for (std::size_t i = 2; i < args.size(); ++i) inside.set(pool.placeholder(i - 1), args[i]);
  Evaluation evaluation(inside);
  Integer total;
  for (Integer k = args[0]; k <= args[1]; k = k + 1) {
    inside.set(pool.placeholder(0), k);
    evaluation.moveTo(inside);
    total = total + evaluation.value(pool.functionOf(call).body);
  }
  return total;
}

/// A pseudo-random value for a call that the valuation does not list.
Integer arbitraryValue(std::uint32_t function, const std::vector<Integer>& args) {
  std::uint64_t hash = function + 1;
  for (const Integer& arg : args)
    hash = (hash ^ (hash >> 31) ^ arg.hash()) * 0x9E3779B97F4A7C15 + 1;
  // Half are 0, since calls stand for tests too. The others vary enough not to cycle soon.
  return (hash >> 63) == 0 ? 0 : static_cast<std::int64_t>((hash >> 40) % 1000);
}

}  // namespace

void Valuation::set(Expr symbol, Integer value) {
  if (symbols.size() <= symbol.index()) symbols.resize(symbol.index() + 1);
  symbols[symbol.index()] = std::move(value);
}

Integer divide(Op op, const Integer& a, const Integer& b, Rounding rounding) {
  if (b.isZero()) return op == Op::Div ? Integer() : a;
  return op == Op::Div ? a.quotient(b, rounding) : a.remainder(b, rounding);
}

void Evaluation::moveTo(const Valuation& valuation) {
  valuation_ = &valuation;
  ++stamp_;
}

Integer Evaluation::value(Expr expr) {
  if (expr.isNumber()) return expr.constant();
  if (expr.op() == Op::Symbol && valuation_ != nullptr) return (*valuation_)[expr];
  // A part has a lower id than its whole, so the cache cannot grow again during the recursion.
  if (cache_.size() <= expr.id()) cache_.resize(expr.id() + 1);
  if (cache_[expr.id()].first != stamp_) {
    Integer result = compute(expr);
    cache_[expr.id()] = {stamp_, std::move(result)};
  }
  return cache_[expr.id()].second;
}

Valuation Evaluation::after(const Assignment& update) {
  Valuation next = *valuation_;
  for (const auto& [symbol, image] : update) next.set(symbol, value(image));
  return next;
}

Integer Evaluation::compute(Expr expr) {
  const Exprs& args = expr.args();
  const auto truth = [](bool value) { return Integer::small(value ? 1 : 0); };
  const auto isTrue = [this](Expr part) { return holds(part); };
  switch (expr.op()) {
    case Op::Linear: {
      Integer total = expr.constant();
      for (std::size_t i = 0; i < args.size(); ++i)
        total = total + expr.weights()[i] * value(args[i]);
      return bounded(total);
    }
    case Op::Ite: return value(args[holds(args[0]) ? 1 : 2]);
    case Op::True: return 1;
    case Op::False: return 0;
    case Op::Zero: return truth(value(args[0]).isZero());
    case Op::NonZero: return truth(!value(args[0]).isZero());
    case Op::NonPositive: return truth(value(args[0]) <= 0);
    case Op::And: return truth(std::ranges::all_of(args, isTrue));
    case Op::Or: return truth(std::ranges::any_of(args, isTrue));
    case Op::Forall:
    case Op::Exists: throw Intractable("a quantifier cannot be evaluated");
    default: break;
  }
  if (lookup_) return lookup_(expr);
  if (expr.op() == Op::Call) return callOf(expr);
  if (expr.op() != Op::Mul)
    return divide(expr.op(), value(args[0]), value(args[1]), expr.rounding());
  Integer product = 1;
  for (const Expr factor : args) product = bounded(product * value(factor));
  return product;
}

Integer Evaluation::callOf(Expr call) {
  std::vector<Integer> args;
  for (const Expr arg : call.args()) args.push_back(value(arg));
  Pool& pool = call.pool();
  switch (pool.functionOf(call).kind) {
    case Function::Kind::Factorial: return factorialOf(args[0]);
    case Function::Kind::Sum: return sumOf(call, args, *valuation_);
    case Function::Kind::Power: {
      Integer result = args[0].raisedTo(args[1], mostValueBits);
      if (result.isNone()) throw Intractable("a power is too large");
      return result;
    }
    case Function::Kind::Gcd: return Integer::gcd(args[0], args[1]);
    case Function::Kind::Cell: return cellIn(pool, *valuation_, args[0], args[1]);
    case Function::Kind::Stored: return storedIn(pool, *valuation_, args[0], args[1], args[2]);
    case Function::Kind::Filled: return pool.arrays().codeOf({args[0], true});
    case Function::Kind::Scaled: {
      const Integer& factor = pool.functionOf(call).body.constant();
      while (args[0] != args[1] && !args[0].isZero() && args[0].remainder(factor).isZero())
        args[0] = args[0].quotient(factor);
      return args[0] == args[1] ? 1 : 0;
    }
    case Function::Kind::Uninterpreted: break;
  }
  if (valuation_->calls) {
    const auto listed = valuation_->calls->find({call.index(), args});
    if (listed != valuation_->calls->end()) return listed->second;
  }
  return arbitraryValue(call.index(), args);
}

}  // namespace impcheck::logic
