// Expressions and assertions as formulas.

#include <algorithm>

#include "language/terms/lists.hpp"
#include "proof/encoding/encoding.hpp"
#include "proof/logic/arrays.hpp"

namespace impcheck::prove {

Encoding::Value Encoding::read(Var variable) const {
  const auto replacement = replaced_.find(representativeOf(variable));
  if (replacement != replaced_.end()) return replacement->second;
  const Cell& cell = cellOf(variable, locals_);
  return {cell.value, cell.set ? isPositive(cell.set) : pool_.truth(true)};
}

Encoding::Value Encoding::with(Var variable, Value value, TermId term) {
  const std::map<Var, Value> outer = replaced_;
  replaced_[representativeOf(variable)] = value;
  const Value inner = expression(term);
  replaced_ = outer;
  return inner;
}

Expr Encoding::satisfied(TermId term) {
  const Value value = expression(term);
  return value.defined & value.expr;
}

Encoding::Value Encoding::expression(TermId term, const Locals& locals) {
  const Locals outer = std::exchange(locals_, Locals(locals));  // they may be the same map
  const Value value = expression(term);
  locals_ = outer;
  return value;
}

Encoding::Value Encoding::subscript(const Node& access, const Locals& locals) {
  Value index = expression(access.first(), locals);
  if (const auto length = access.length()) {
    index.defined =
        index.defined & isNonNegative(index.expr) & below(index.expr, pool_.number(*length));
  }
  return index;
}

Encoding::Value Encoding::expression(TermId term) {
  const Node node = terms_[term];
  if (isDerived(node.kind())) return expression(lowered(term));
  if (node.kind() == Kind::Meta) return unknownExpression(node);
  // A replacement that gets stuck is like an unset variable: it matters only where it is read.
  if (node.kind() == Kind::Subst) return with(node.var(), expression(node.second()), node.first());
  if (isArithmetic(node.kind()) || isComparison(node.kind())) return operation(node);
  if (sortOf(node.kind()) == Sort::Array) return array(node);
  return sortOf(node.kind()) == Sort::Aexp ? number(node) : truth(node);
}

Encoding::Value Encoding::number(const Node& node) {
  switch (node.kind().asAexp()) {
    case Kind::Num: return {natural(pool_.number(terms_.valueOf(node))), pool_.truth(true)};
    case Kind::Var: return read(node.var());
    case Kind::Neg:
    case Kind::Factorial: {
      const auto [operand, defined] = expression(node.first());
      return {node.kind() == Kind::Neg ? natural(-operand) : factorial(operand), defined};
    }
    case Kind::Sum: return binder(node);
    case Kind::Abs: {
      const auto [operand, defined] = expression(node.first());
      return {absolute(operand), defined};
    }
    case Kind::Cond: {
      const auto [guard, defined] = expression(node.first());
      const auto [a, aDefined] = expression(node.second());
      const auto [b, bDefined] = expression(node.third());
      return {ite(guard, a, b), defined & implies(guard, aDefined) & (guard | bDefined)};
    }
    case Kind::Cell: {
      const auto [index, defined] = subscript(node, locals_);
      return {cell(read(node.var()).expr, index), defined};
    }
    case Kind::Fun:
    case Kind::App:
    case Kind::Let: break;
  }
  throw Intractable("the prover does not cover this kind of expression");
}

Encoding::Value Encoding::array(const Node& node) {
  if (node.kind() == Kind::ArrayName) return read(node.var());
  const auto [otherwise, defined] = expression(node.second());
  Value whole{filled(otherwise), defined};
  for (const Node entry : Links(terms_, node.first())) {
    const Value index = expression(entry.first());
    const Value value = expression(entry.second());
    whole = {stored(whole.expr, index.expr, value.expr),
             whole.defined & index.defined & value.defined};
  }
  return whole;
}

Encoding::Value Encoding::truth(const Node& node) {
  switch (node.kind().asBexp()) {
    case Kind::True:
    case Kind::False: return {pool_.truth(node.kind() == Kind::True), pool_.truth(true)};
    case Kind::Not: {
      const auto [operand, defined] = expression(node.first());
      return {~operand, defined};
    }
    case Kind::And:
    case Kind::Or:
    case Kind::Implies: return connective(node);
    case Kind::Forall:
    case Kind::Exists: return binder(node);
  }
  unexpectedKind(node.kind());
}

Encoding::Value Encoding::operation(const Node& node) {
  const auto [a, aDefined] = expression(node.first());
  const auto [b, bDefined] = expression(node.second());
  const Expr defined = aDefined & bDefined;
  // Over the naturals the three roundings agree, and this one is the simplest.
  const Rounding rounding = settings_.naturals ? Rounding::Euclid : settings_.division;
  switch (node.kind().asOperator()) {
    case Kind::Add: return {a + b, defined};
    case Kind::Sub: return {natural(a - b), defined};
    case Kind::Mul: return {a * b, defined};
    case Kind::Div: return {quotient(a, b, rounding), defined & ~isZero(b)};
    case Kind::Mod: return {remainder(a, b, rounding), defined & ~isZero(b)};
    case Kind::Min: return {ite(atMost(a, b), a, b), defined};
    case Kind::Max: return {ite(atMost(a, b), b, a), defined};
    case Kind::Gcd: return {gcd(a, b), defined};
    case Kind::Pow: return {power(a, b), defined};
  }
  switch (node.kind().asRelation()) {
    case Kind::Eq: return {equal(a, b), defined};
    case Kind::Ne: return {~equal(a, b), defined};
    case Kind::Le: return {atMost(a, b), defined};
    case Kind::Lt: return {below(a, b), defined};
    case Kind::Ge: return {atMost(b, a), defined};
    case Kind::Gt: return {below(b, a), defined};
  }
  unexpectedKind(node.kind());
}

Encoding::Value Encoding::connective(const Node& node) {
  auto [a, aDefined] = expression(node.first());
  const auto [b, bDefined] = expression(node.second());
  if (node.kind() == Kind::Implies) a = ~a;
  const bool both = node.kind() == Kind::And;
  const Expr skipsSecond = settings_.strictLogic ? pool_.truth(false) : both ? ~a : a;
  return {both ? a & b : a | b, aDefined & (skipsSecond | bDefined)};
}

Encoding::Value Encoding::binder(const Node& node) {
  // Whether a binder captures what a metavariable mentions depends on the instance.
  if (std::ranges::any_of(claim_.given,
                          [](const Metavariable& meta) { return meta.sort == Sort::Var; })) {
    throw Intractable("a binder stands beside a `Var`");
  }
  const Expr always = pool_.truth(true);
  const Expr bound = newSymbol(terms_.name(node.var()) + "_");
  ++binders_;
  const auto [body, bodyDefined] =
      with(node.var(), {bound, always}, node.child(arity(node.kind()) - 1));
  --binders_;
  if (node.kind() == Kind::Sum) {
    const auto [low, lowDefined] = expression(node.first());
    const auto [high, highDefined] = expression(node.second());
    const Expr empty = below(high, low);
    const Expr outside = below(bound, low) | below(high, bound);
    const Expr termsDefined = symbolsOf({bodyDefined}).contains(bound)
                                  ? quantified(Op::Forall, bound, outside | bodyDefined)
                                  : empty | bodyDefined;
    return {sum(bound, low, high, body), lowDefined & highDefined & termsDefined};
  }
  const Expr inRange = settings_.naturals ? isNonNegative(bound) : always;
  if (node.kind() == Kind::Exists)
    return {quantified(Op::Exists, bound, inRange & bodyDefined & body), always};
  return {quantified(Op::Forall, bound, implies(inRange, bodyDefined & body)), always};
}

Encoding::Value Encoding::unknownExpression(const Node& node) {
  if (node.metaSort() == Sort::Num) return {numerals_.at(node.var()), pool_.truth(true)};
  if (binders_ > 0) throw Intractable("a metavariable stands under a binder");
  const auto mayRead = [&](Access access) { return (access.readers >> node.metaIndex() & 1) != 0; };
  const Expr zero = pool_.number(0);
  Exprs args;
  Exprs readable;
  Exprs flags;
  for (const auto& [variable, access] : aliasing_.access) {
    if (!mayRead(access)) continue;
    const auto [value, defined] = read(variable);
    args.push_back(ite(defined, value, zero));
    flags.push_back(ite(defined, pool_.number(1), zero));
    readable.push_back(defined);
  }
  for (std::size_t i = aliasing_.access.size(); i < cells_.size(); ++i) {
    if (mayRead(cells_[i].access)) args.push_back(cells_[i].value);
  }
  const std::string& name = terms_.name(node.var());
  // The flags, which say what is set, are arguments only if some variable is unset.
  const Expr allReadable = allOf(pool_, readable);
  Exprs flagged = args;
  flagged.insert(flagged.end(), flags.begin(), flags.end());
  const auto apply = [&](const std::string& function) {
    return ite(allReadable, unknown(function, args), unknown(function + "?", flagged));
  };
  const bool mayFail = settings_.with.division || settings_.unsetIsStuck || mayOverrun();
  const Expr defined = ~isZero(apply(name + ".defined"));
  const Expr value = apply(name);
  return {node.metaSort() == Sort::Aexp ? natural(value) : ~isZero(value),
          mayFail ? defined : allReadable | defined};
}

}  // namespace impcheck::prove
