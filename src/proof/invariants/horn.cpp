#include "proof/invariants/horn.hpp"

namespace impcheck::prove {
namespace {

/// Replaces one of two symbols that are known to be equal by the other.
Assignment equalSymbolsIn(const Exprs& facts) {
  Assignment twins;
  for (const Expr fact : facts) {
    if (fact.op() != Op::Zero || fact.arg().args().size() != 2) continue;
    const Expr first = fact.arg().arg(0);
    const Expr second = fact.arg().arg(1);
    if (first.op() == Op::Symbol && second.op() == Op::Symbol && fact.arg() == first - second)
      twins.emplace(second, imageOf(twins, first));
  }
  return twins;
}

}  // namespace

smt::HornClauses clausesOf(const Graph& graph, const Invariants& known) {
  const std::vector<ExprSet> live = liveSymbols(graph);
  smt::HornClauses horn;
  for (std::size_t place = Graph::firstInner; place < live.size(); ++place) {
    const Assignment twins = equalSymbolsIn(known[place]);
    ExprSet symbols;
    for (const Expr symbol : live[place]) symbols.insert(imageOf(twins, symbol));
    horn.parameters.emplace_back(symbols.begin(), symbols.end());
  }
  for (const Edge& edge : graph.edges) {
    Substitution merge(equalSymbolsIn(known[edge.from]));
    Exprs facts = known[edge.from];
    std::erase_if(facts, isHard);
    facts.push_back(edge.flow.reached);
    smt::HornClauses::Clause clause{.constraint = merge(allOf(edge.flow.reached.pool(), facts))};
    if (clause.constraint.isFalse()) continue;
    if (edge.from != Graph::entry) clause.from = edge.from - Graph::firstInner;
    if (edge.to != Graph::violated) {
      clause.to = edge.to - Graph::firstInner;
      for (const Expr symbol : horn.parameters[*clause.to])
        clause.arguments.push_back(merge(imageOf(edge.flow.values, symbol)));
    }
    horn.clauses.push_back(std::move(clause));
  }
  return horn;
}

std::optional<Invariants> hornGuesses(const Graph& graph, const Invariants& known, Solver& solver) {
  const smt::HornReply reply = solver.solve(clausesOf(graph, known));
  if (reply.answer != smt::Answer::Satisfiable) return {};
  Invariants guesses(Graph::firstInner);
  for (const Expr solution : reply.solution) guesses.push_back(conjuncts(solution));
  return guesses;
}

}  // namespace impcheck::prove
