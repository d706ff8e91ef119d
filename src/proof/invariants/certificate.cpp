#include "proof/invariants/certificate.hpp"

#include <algorithm>

#include "proof/encoding/encoding.hpp"

namespace impcheck::prove {
namespace {

constexpr int mostComplex = 3;

/// Ranks a fact by clarity: 0 if linear, 1 for another comparison, and more for compound facts.
int complexityOf(Expr fact) {
  const auto isInternal = [](Expr part) { return part.op() == Op::Call && !isWritten(part); };
  if (!partsOf({fact}, isInternal).empty()) return mostComplex;
  if (fact.has(Trait::Branching) || (!fact.isComparison() && !fact.isFalse()))
    return isHard(fact) ? mostComplex : 2;
  return isHard(fact) ? 1 : 0;
}

/// How hard a fact is to read.
std::size_t weightOf(Expr fact) {
  const bool oddNumber = fact.isComparison() && fact.arg().constant().abs() > 1;
  return sizeOf(fact) + 4 * static_cast<std::size_t>(complexityOf(fact)) + (oddNumber ? 1 : 0) +
         (fact.op() == Op::Zero && fact.arg().args().size() < 2 ? 2 : 0);
}

/// A small subset of `facts`, preferring simple ones, that contradicts `formula`.
std::optional<Exprs> neededAgainst(Expr formula, Exprs facts, Solver& solver) {
  constexpr std::size_t mostTrimmed = 24;
  std::stable_sort(facts.begin(), facts.end(),
                   [](Expr a, Expr b) { return weightOf(a) < weightOf(b); });
  smt::Reply reply;
  for (int kinds = 0; kinds <= mostComplex && !reply.unsatisfiable(); ++kinds) {
    Exprs some = facts;
    std::erase_if(some, [&](Expr fact) { return complexityOf(fact) > kinds; });
    if (std::ranges::any_of(some, [&](Expr fact) { return complexityOf(fact) == kinds; }))
      reply = solver.check(formula, Effort::Light, some);
  }
  // The solver can be weaker when asked for a core, so repeat the query that found the proof.
  if (!reply.unsatisfiable()) {
    if (!solver.impossible(formula & allOf(formula.pool(), facts), Effort::Full)) return {};
    reply.core = facts;
  }
  std::erase_if(facts, [&](Expr fact) { return !contains(reply.core, fact); });
  for (std::size_t i = facts.size() <= mostTrimmed ? facts.size() : 0; i-- > 0;) {
    Exprs fewer = facts;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (solver.impossible(formula & allOf(formula.pool(), fewer))) facts = std::move(fewer);
  }
  return facts;
}

/// Removes the facts that follow from the others.
void dropConsequences(Exprs& facts, Solver& solver) {
  for (std::size_t i = 0; i < facts.size() && facts.size() > 1;) {
    Exprs others = facts;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    const Expr alone = allOf(facts[i].pool(), others) & ~facts[i];
    if (!isHard(alone) && solver.impossible(alone)) {
      facts = std::move(others);
    } else {
      ++i;
    }
  }
}

}  // namespace

std::optional<Certificate> certify(const Graph& graph, const Invariants& invariants,
                                   std::vector<Obligation> obligations, Solver& solver) {
  Certificate certificate{Invariants(invariants.size())};
  for (std::size_t next = 0; next < obligations.size(); ++next) {
    const Obligation obligation = obligations[next];
    Pool& pool = obligation.formula.pool();
    Exprs& used = certificate.invariants[obligation.place];
    const Expr formula = obligation.formula & allOf(pool, used);
    if (solver.impossible(formula)) continue;
    const std::optional<Exprs> needed =
        neededAgainst(formula, invariants[obligation.place], solver);
    if (!needed) return {};
    for (const Expr fact : *needed) {
      if (contains(used, fact)) continue;
      used.push_back(fact);
      for (const Edge& edge : graph.edges) {
        if (edge.to != obligation.place) continue;
        obligations.push_back({edge.from, edge.flow.then({~fact}).reached,
                               edge.from == Graph::entry ? "an invariant holds at first"
                                                         : "a step keeps an invariant"});
      }
    }
  }
  for (Obligation& obligation : obligations) {
    obligation.formula = obligation.formula &
                         allOf(obligation.formula.pool(), certificate.invariants[obligation.place]);
  }
  certificate.conditions = std::move(obligations);
  for (Exprs& facts : certificate.invariants) dropConsequences(facts, solver);
  return certificate;
}

}  // namespace impcheck::prove
