#include "proof/smt/translation.hpp"

#include <algorithm>
#include <cctype>

#include "proof/logic/build.hpp"

namespace impcheck::smt {
namespace {

using logic::Expr;
using logic::Op;

/// A name that is unique and that every reader of SMT-LIB accepts.
std::string plainName(std::string name, std::uint32_t place) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return c > 127 || std::isalnum(c) == 0; }, '_');
  return name + "." + std::to_string(place);
}

}  // namespace

z3::expr Translation::operator()(Expr expr) {
  if (const auto known = known_.find(expr.id()); known != known_.end()) return known->second;
  z3::expr result = translate(expr);
  known_.emplace(expr.id(), result);
  return result;
}

z3::expr Translation::application(const std::string& name, const z3::expr_vector& args) {
  z3::sort_vector domain(context_);
  for (unsigned i = 0; i < args.size(); ++i) domain.push_back(context_.int_sort());
  return context_.function(name.c_str(), domain, context_.int_sort())(args);
}

/// Z3's `div` is Euclid's, and says nothing of a divisor of 0.
z3::expr Translation::division(Expr expr) {
  const z3::expr a = (*this)(expr.arg(0));
  const z3::expr b = (*this)(expr.arg(1));
  const Expr divisor = expr.arg(1);
  const auto euclid = [&](const z3::expr& x, const z3::expr& y) {
    return expr.op() == Op::Div ? x / y : z3::mod(x, y);
  };
  z3::expr result = euclid(a, b);
  if (expr.rounding() == Rounding::Trunc) {
    result = z3::ite(a >= 0, result, -euclid(-a, b));
  } else if (expr.rounding() == Rounding::Floor &&
             !(divisor.isNumber() && divisor.constant() > 0)) {
    const z3::expr negated = (*this)(-divisor);
    result = z3::ite(b > 0, result, expr.op() == Op::Div ? -a / negated : -z3::mod(-a, negated));
  }
  if (divisor.isNumber()) return result;
  return z3::ite(b == 0, expr.op() == Op::Div ? context_.int_val(0) : a, result);
}

z3::expr Translation::translate(Expr expr) {
  const auto numeral = [&](const Integer& value) {
    return context_.int_val(value.toString().c_str());
  };
  const bool opaque = expr.op() == Op::Call || (expr.op() >= Op::Mul && expr.op() <= Op::Mod);
  if (opaque && mode_ == Mode::Constants)
    return context_.int_const(("unknown!" + std::to_string(expr.id())).c_str());
  z3::expr_vector args(context_);
  for (const Expr arg : expr.args()) args.push_back((*this)(arg));
  if (opaque && expr.op() != Op::Call && mode_ == Mode::Functions) {
    const std::string kind = std::to_string(static_cast<int>(expr.op()));
    return application("op!" + kind + "!" + std::to_string(expr.index()), args);
  }
  switch (expr.op()) {
    case Op::Number: return numeral(expr.constant());
    case Op::Symbol:
      return context_.int_const(plainName(expr.pool().nameOf(expr), expr.index()).c_str());
    case Op::Linear: {
      z3::expr_vector terms(context_);
      for (int i = 0; i < static_cast<int>(args.size()); ++i) {
        const Integer& weight = expr.weights()[static_cast<std::size_t>(i)];
        terms.push_back(weight == 1 ? args[i] : numeral(weight) * args[i]);
      }
      if (!expr.constant().isZero()) terms.push_back(numeral(expr.constant()));
      return terms.size() == 1 ? terms[0] : z3::sum(terms);
    }
    case Op::Mul: {
      z3::expr product = args[0];
      for (int i = 1; i < static_cast<int>(args.size()); ++i) product = product * args[i];
      return product;
    }
    case Op::Div:
    case Op::Mod: return division(expr);
    case Op::Ite: return z3::ite(args[0], args[1], args[2]);
    case Op::Call:
      return application(plainName(expr.pool().functionOf(expr).name, expr.index()) + "f", args);
    case Op::True: return context_.bool_val(true);
    case Op::False: return context_.bool_val(false);
    case Op::Zero: return args[0] == 0;
    case Op::NonZero: return !(args[0] == 0);
    case Op::NonPositive: return args[0] <= 0;
    case Op::And: return z3::mk_and(args);
    case Op::Or: return z3::mk_or(args);
    case Op::Forall: return z3::forall(args[0], args[1]);
    case Op::Exists: break;
  }
  return z3::exists(args[0], args[1]);
}

Integer integerOf(const z3::expr& numeral) {
  std::int64_t small = 0;
  if (numeral.is_numeral_i64(small)) return small;
  std::string digits;
  const auto value = numeral.is_numeral(digits) ? Integer::parse(digits) : std::nullopt;
  if (!value) throw logic::Intractable("the solver's model has no number here");
  return *value;
}

Expr readBack(const z3::expr& expr, logic::Pool& pool, const logic::Exprs& parameters) {
  if (expr.is_var()) return parameters.at(Z3_get_index_value(expr.ctx(), expr));
  if (expr.is_numeral()) return pool.number(integerOf(expr));
  if (!expr.is_app()) throw logic::Intractable("the solver's answer has a quantifier");
  logic::Exprs args;
  for (unsigned i = 0; i < expr.num_args(); ++i)
    args.push_back(readBack(expr.arg(i), pool, parameters));
  const auto folded = [&](Expr (*combine)(Expr, Expr)) {
    for (std::size_t i = 1; i < args.size(); ++i) args[0] = combine(args[0], args[i]);
    return args[0];
  };
  const auto either = [&](Expr whenTrue, Expr whenFalse) {
    return (args[0] & whenTrue) | (~args[0] & whenFalse);
  };
  switch (expr.decl().decl_kind()) {
    case Z3_OP_TRUE: return pool.truth(true);
    case Z3_OP_FALSE: return pool.truth(false);
    case Z3_OP_NOT: return ~args[0];
    case Z3_OP_AND: return allOf(pool, args);
    case Z3_OP_OR: return anyOf(pool, args);
    case Z3_OP_IMPLIES: return implies(args[0], args[1]);
    case Z3_OP_EQ: return args[0].isFormula() ? either(args[1], ~args[1]) : equal(args[0], args[1]);
    case Z3_OP_ITE:
      return args[1].isFormula() ? either(args[1], args[2]) : ite(args[0], args[1], args[2]);
    case Z3_OP_LE: return atMost(args[0], args[1]);
    case Z3_OP_GE: return atMost(args[1], args[0]);
    case Z3_OP_LT: return below(args[0], args[1]);
    case Z3_OP_GT: return below(args[1], args[0]);
    case Z3_OP_UMINUS: return -args[0];
    case Z3_OP_ADD: return folded(logic::operator+);
    case Z3_OP_SUB: return folded(logic::operator-);
    case Z3_OP_MUL: return folded(logic::operator*);
    case Z3_OP_IDIV: return quotient(args[0], args[1], Rounding::Euclid);
    case Z3_OP_MOD: return remainder(args[0], args[1], Rounding::Euclid);
    default: throw logic::Intractable("the solver's answer has an unknown operator");
  }
}

}  // namespace impcheck::smt
