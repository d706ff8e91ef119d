#include "proof/bounded/acceleration.hpp"

#include "proof/algebra/polynomial.hpp"

namespace impcheck::prove {
namespace {

/// Each changing symbol after `count` iterations, as a polynomial.
using ClosedForms = std::map<Expr, Fraction>;

/// `term` after `count` iterations, if `forms` has a closed form for each symbol that changes.
std::optional<Fraction> formOf(Expr term, const ClosedForms& forms, const Assignment& changes) {
  Fraction form{Polynomial(term)};
  // The closed forms mention initial values, so substitute through stand-ins to avoid capture.
  Assignment standIns;
  for (const auto& entry : form.numerator.terms()) {
    for (const Expr atom : entry.first) {
      for (const Expr symbol : symbolsOf({atom})) {
        if (!changes.contains(symbol)) continue;
        if (atom != symbol || !forms.contains(symbol)) return {};
        if (!standIns.contains(symbol)) standIns[symbol] = term.pool().symbol("later");
      }
    }
  }
  form = {Polynomial(substituted(term, standIns))};
  for (const auto& [symbol, standIn] : standIns) form = form.with(standIn, forms.at(symbol));
  return form;
}

Expr exprOf(Pool& pool, const Fraction& fraction) {
  return quotient(fraction.numerator.toExpr(pool), pool.number(fraction.denominator),
                  Rounding::Euclid);
}

}  // namespace

std::optional<Flow> accelerated(const Flow& iteration, Expr count) {
  Pool& pool = count.pool();
  ClosedForms forms;
  for (std::size_t known = 1; std::exchange(known, forms.size()) != forms.size();) {
    for (const auto& [symbol, value] : iteration.values) {
      if (forms.contains(symbol)) continue;
      if (const auto growth = formOf(value - symbol, forms, iteration.values)) {
        forms[symbol] = growth->summedOver(count);
        forms[symbol].add({Polynomial(symbol)});
      }
    }
  }
  Assignment beforeLast;
  for (const auto& [symbol, form] : forms)
    beforeLast[symbol] = exprOf(pool, form.with(count, {Polynomial(count - 1)}));

  // The other symbols must be overwritten before they are read.
  Exprs read = valuesOf(iteration.values);
  read.push_back(iteration.reached);
  for (const Expr symbol : symbolsOf(read)) {
    if (iteration.values.contains(symbol) && !forms.contains(symbol)) return {};
  }
  if (forms.empty()) return {};
  Flow flow{isZero(count) |
            (isPositive(count) & iteration.reached & substituted(iteration.reached, beforeLast))};
  for (const auto& [symbol, value] : iteration.values) {
    flow.values[symbol] = forms.contains(symbol)
                              ? exprOf(pool, forms.at(symbol))
                              : ite(isZero(count), symbol, substituted(value, beforeLast));
  }
  return flow;
}

}  // namespace impcheck::prove
