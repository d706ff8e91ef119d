#include "language/terms/claim.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

VarSet VariablesOf::under(Terms& terms, std::span<const Metavariable> given,
                          std::span<const TermId> bindings) const {
  const ScratchTerms scratch(terms);
  const TermId instance = instantiate(terms, term, given, bindings);
  return writtenOnly ? modifiedVariables(terms, instance) : freeVariables(terms, instance);
}

bool satisfies(Terms& terms, std::span<const SideCondition> conditions,
               std::span<const Metavariable> given, std::span<const TermId> bindings) {
  return std::none_of(conditions.begin(), conditions.end(), [&](const SideCondition& condition) {
    return condition.left.under(terms, given, bindings)
        .intersects(condition.right.under(terms, given, bindings));
  });
}

std::vector<TermId> Statement::sides() const {
  return right == noTerm ? std::vector{left} : std::vector{left, right};
}

std::vector<TermId> Statement::allTerms() const {
  std::vector all{left, right, pre, post, annotated};
  std::erase(all, noTerm);
  return all;
}

Statement Statement::instance(Terms& terms, std::span<const Metavariable> given,
                              std::span<const TermId> bindings) const {
  const auto bind = [&](TermId term) {
    return term == noTerm ? term : instantiate(terms, term, given, bindings);
  };
  return {form, bind(left), bind(right), bind(pre), bind(post), bind(annotated)};
}

std::string mismatchOfSides(Sort left, Sort right) {
  const auto describe = [](Sort sort) {
    if (sort == Sort::Com) return "a command";
    return sort == Sort::Bexp ? "a truth value" : "a number";
  };
  return fmt::format("the left side is {}, but the right side is {}", describe(left),
                     describe(right));
}

Settings Claim::settingsOfSide(std::size_t side) const {
  Settings own = settings;
  if (contrastCalls) own.calls = side == 0 ? Calls::ByValue : Calls::ByName;
  return own;
}

std::vector<TermId> Claim::allTerms() const {
  std::vector<TermId> all = statement.allTerms();
  if (assume != noTerm) all.push_back(assume);
  for (const Statement& premise : suppose) {
    for (const TermId part : premise.allTerms()) all.push_back(part);
  }
  for (const SideCondition& condition : where) {
    all.push_back(condition.left.term);
    all.push_back(condition.right.term);
  }
  return all;
}

VarSet Claim::concreteVariables() const {
  VarSet named(observe);
  for (const TermId term : allTerms()) {
    named.add(given.empty() ? freeVariables(terms, term) : allVariables(terms, term));
  }
  std::vector<Var> concrete = named.list();
  for (const Metavariable& meta : given) std::erase(concrete, meta.name);
  return VarSet(std::move(concrete));
}

std::vector<Var> Claim::observedInVain() const {
  if (!given.empty()) return {};
  VarSet mentioned;
  for (const TermId side : statement.sides()) mentioned.add(freeVariables(terms, side));
  std::vector<Var> unmentioned = observe;
  std::erase_if(unmentioned, [&](Var variable) { return mentioned.contains(variable); });
  return unmentioned;
}

Claim Claim::instance(std::span<const TermId> bindings) const {
  Claim concrete = *this;
  const auto bind = [&](TermId& term) {
    if (term != noTerm) term = instantiate(concrete.terms, term, given, bindings);
  };
  bind(concrete.assume);
  concrete.statement = statement.instance(concrete.terms, given, bindings);
  for (Statement& premise : concrete.suppose) {
    premise = premise.instance(concrete.terms, given, bindings);
  }
  for (Var& observed : concrete.observe) {
    TermId read = concrete.terms.variable(observed);
    bind(read);
    observed = concrete.terms[read].var();
  }
  concrete.given.clear();
  concrete.hasInferred = false;
  concrete.where.clear();
  return concrete;
}

}  // namespace impcheck
