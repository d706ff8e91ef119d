#include "proof/bounded/witnesses.hpp"

#include <algorithm>

#include "proof/bounded/acceleration.hpp"
#include "proof/graphs/unrolling.hpp"
#include "proof/invariants/sampling.hpp"

namespace impcheck::prove {
namespace {

/// Suggests a model of `formula` if there is one. Returns true if there provably is none.
bool suggestModel(Expr formula, std::uint64_t iterations, Solver& solver, Effort effort,
                  const Suggest& suggest) {
  const smt::Reply reply = smallModel(formula, solver, effort);
  if (reply.satisfiable()) suggest(reply.model, iterations);
  return reply.unsatisfiable();
}

}  // namespace

smt::Reply smallModel(Expr formula, Solver& solver, Effort effort) {
  smt::Reply reply = solver.check(formula, effort);
  if (reply.unsatisfiable()) return reply;
  const ExprSet symbols = symbolsOf({formula});
  for (const std::int64_t size : {8, 1000}) {
    const auto isWithinSize = [&](Expr symbol) { return reply.model[symbol].abs() <= size; };
    if (reply.satisfiable() && std::ranges::all_of(symbols, isWithinSize)) break;
    if (!reply.satisfiable() && effort == Effort::Light) break;
    Exprs bounds{formula};
    for (const Expr symbol : symbols)
      bounds.push_back(isNonPositive(symbol - size) & isNonNegative(symbol + size));
    smt::Reply bounded = solver.check(allOf(formula.pool(), bounds), effort);
    if (bounded.satisfiable()) return bounded;
  }
  return reply;
}

std::optional<CompleteUnrolling> unroll(const Problem& problem, std::size_t mostSteps,
                                        Solver& solver, const Suggest& suggest) {
  constexpr std::uint64_t unitsPerNode = 4;
  constexpr std::size_t mostFreeSteps = 2000;
  Unrolling runs(problem);
  Pool& pool = problem.pool();
  Expr settled = pool.truth(false);
  // A step that does not branch on the input adds no question, and does not count.
  for (std::size_t steps = 1, counted = 0, nextQuestion = 1; counted < mostSteps; ++steps) {
    const std::size_t nodes = pool.size();
    const Expr before = runs.unfinished();
    runs.step();
    solver.spend(unitsPerNode * (pool.size() - nodes));
    const Expr unfinished = runs.unfinished();
    if (unfinished == before && steps < mostFreeSteps * mostSteps / 16 && steps > 1) continue;
    if (++counted < nextQuestion && !unfinished.isFalse()) continue;
    nextQuestion = counted + (counted + 1) / 2;

    const Expr broken = problem.start & runs.violation();
    const bool complete = solver.impossible(problem.start & unfinished);
    const Effort effort = complete || counted <= 4 ? Effort::Full : Effort::Light;
    if (broken != settled && suggestModel(broken, steps, solver, effort, suggest)) settled = broken;
    if (!complete) continue;
    if (broken != settled) return {};
    return CompleteUnrolling{steps, {problem.start & unfinished, broken}};
  }
  return {};
}

void seekByAcceleration(const Problem& problem, Solver& solver, const Suggest& suggest) {
  constexpr std::size_t mostSteps = 7;
  constexpr std::size_t mostPaths = 6;
  Pool& pool = problem.pool();
  Unrolling runs(problem);
  Exprs counts;
  const auto possible = [&](Expr guard) { return !solver.impossible(guard); };
  const auto shortcut = [&](bool leftSide, std::size_t place, Flow flow) {
    for (const Edge& edge : runs.graph(leftSide).edgesFrom(place)) {
      if (!edge.repeats()) continue;
      for (const Flow& path : casesOf(edge.flow, mostPaths, possible)) {
        const Expr count = pool.symbol("count");
        const std::optional<Flow> jump = accelerated(path, count);
        if (!jump) continue;
        counts.push_back(count);
        flow = flow.then(*jump);
      }
    }
    return flow;
  };
  for (std::size_t steps = 1; steps <= mostSteps; ++steps) {
    runs.step(shortcut);
    if (counts.empty()) continue;
    const Expr broken = problem.start & runs.violation();
    if (solver.impossible(broken)) continue;
    for (const std::int64_t most : {3000, 300'000, 20'000'000}) {
      Exprs parts{broken};
      for (const Expr count : counts) parts.push_back(isNonPositive(count - most));
      const smt::Reply reply = solver.check(allOf(pool, parts), Effort::Full);
      if (!reply.satisfiable()) continue;
      std::uint64_t iterations = steps;
      for (const Expr count : counts)
        iterations += static_cast<std::uint64_t>(reply.model[count].abs().smallValue());
      suggest(reply.model, iterations);
      break;
    }
  }
}

void tryInputs(const Problem& problem, const std::vector<Valuation>& inputs, bool suspectsToo,
               const Suggest& suggest) {
  const std::size_t mostSteps = suspectsToo ? 1500 : 100;
  constexpr std::size_t mostCandidates = 4;
  Runner left(problem.leftGraph());
  Runner right(problem.rightGraph());
  std::multimap<std::size_t, const Valuation*> candidates;
  for (const Valuation& input : inputs) {
    Valuation state = Evaluation(input).after(problem.copied);
    std::array places{Graph::entry, Graph::entry};
    left.run(places[0], state, mostSteps / left.stepCost());
    right.run(places[1], state, mostSteps / right.stepCost());
    const auto endingAt = [](std::size_t place) {
      return Graph::isEnding(place) ? Graph::endingAt(place) : Ending::Diverges;
    };
    if (!suspectsToo && !(Graph::isEnding(places[0]) && Graph::isEnding(places[1]))) continue;
    const Expr broken = problem.violation(endingAt(places[0]), endingAt(places[1]));
    if (broken.has(Trait::Quantified) || !Evaluation(state).holds(broken)) continue;
    std::size_t bits = 0;
    for (const Integer& value : input.symbols) bits += value.bits();
    candidates.emplace(bits, &input);
  }
  auto candidate = candidates.begin();
  for (std::size_t i = 0; i < std::min(mostCandidates, candidates.size()); ++i)
    suggest(*(candidate++)->second, mostSteps);
}

void seekDivergence(const Problem& problem, Solver& solver, const Suggest& suggest) {
  constexpr std::size_t mostSteps = 24;
  constexpr std::size_t mostPaths = 6;
  constexpr std::size_t repeats = 3;
  if (!problem.mustEnd(true) && !problem.mustEnd(false)) return;
  Pool& pool = problem.pool();
  Unrolling runs(problem);
  const auto possible = [&](Expr guard) { return !solver.impossible(guard); };
  // Most divergent runs repeat one path, with no guard coming closer to failing.
  const auto steadyAlong = [&](const Flow& path) {
    Flow ahead{pool.truth(true)};
    for (std::size_t i = 0; i < repeats; ++i) {
      Exprs steady{path.reached};
      for (const Expr atom : conjuncts(path.reached)) {
        if (atom.op() == Op::NonPositive)
          steady.push_back(atMost(substituted(atom.arg(), path.values), atom.arg()));
      }
      ahead = ahead.then({allOf(pool, steady), path.values});
    }
    return ahead.reached;
  };
  for (std::size_t steps = 1; steps <= mostSteps; ++steps) {
    runs.step();
    if (steps > 3 && steps % 8 != 0) continue;
    const Expr suspect = problem.start & runs.suspicion();
    if (solver.impossible(suspect)) continue;
    if (steps > 3) suggestModel(suspect, steps, solver, Effort::Light, suggest);
    for (const bool leftSide : {true, false}) {
      for (const Edge& edge : runs.graph(leftSide).edges) {
        const auto here = runs.frontier(leftSide).find(edge.from);
        if (!edge.repeats() || here == runs.frontier(leftSide).end()) continue;
        for (const Flow& path : casesOf(edge.flow, mostPaths, possible)) {
          suggestModel(suspect & here->second.then({steadyAlong(path)}).reached, steps, solver,
                       Effort::Light, suggest);
        }
      }
    }
  }
}

}  // namespace impcheck::prove
