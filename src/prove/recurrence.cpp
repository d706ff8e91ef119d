#include "prove/recurrence.hpp"

#include <fmt/core.h>

#include "logic/notation.hpp"
#include "prove/presentation.hpp"
#include "smt/isolation.hpp"
#include "syntax/traversal.hpp"

namespace impcheck::prove {
namespace {

/// The same graph, entered at `place` in exactly this state.
Graph enteredAt(Graph graph, std::size_t place, const Valuation& state, Pool& pool) {
  std::erase_if(graph.edges, [](const Edge& edge) { return edge.from == Graph::entry; });
  Flow start{pool.truth(true)};
  for (const ExprSet& live : liveSymbols(graph)) {
    for (const Expr symbol : live) start.values[symbol] = pool.number(state[symbol]);
  }
  graph.edges.insert(graph.edges.begin(), {Graph::entry, place, start});
  return graph;
}

std::string inWords(const Claim& claim, const Graph& graph, const Invariants& invariants,
                    std::size_t start) {
  const Rounding rounding = claim.settings.naturals ? Rounding::Euclid : claim.settings.division;
  std::string text;
  for (std::size_t place = Graph::firstInner; place < invariants.size(); ++place) {
    const Expr condition = invariants[place].empty() ? Expr() : invariants[place].front();
    if (place != start && (!condition || allOf(condition.pool(), invariants[place]).isFalse()))
      continue;
    const std::string loop = placeInWords(claim.terms, graph.locations[place].left);
    text += text.empty() ? "" : "; ";
    text += condition ? fmt::format("{} holds at {} and stays true",
                                    show(invariants[place], rounding), loop)
                      : fmt::format("nothing can end {}", loop);
  }
  return text;
}

std::string findReason(const Claim& claim, const State& initial) {
  constexpr std::uint64_t unitsPerAttempt = 500'000;
  Pool pool;
  Solver solver(pool);
  const World world = worldsOf(claim).at(0);
  Encoding encoding(pool, claim, world);
  const Problem problem = problemOf(encoding);
  Valuation state;
  for (const auto& entry : world.access) {
    const Encoding::Cell& cell = encoding.cellOf(entry.first);
    if (initial[entry.first].isNone()) continue;
    state.set(cell.value, initial[entry.first]);
    if (cell.set) state.set(cell.set, 1);
  }
  const Graph graph =
      productOf(problem, {Alignment::Pace::Loops, {problem.leftGraph()}, {problem.rightGraph()}});
  Runner runner(graph);
  std::size_t place = Graph::entry;
  // A run may take a while to settle into its endless ways.
  for (const std::size_t steps : {1, 40, 3000, 300'000}) {
    const std::size_t taken =
        runner.run(place, state, steps == 1 ? 1 : steps / runner.stepCost() + 1);
    if (place < Graph::firstInner || taken == 0) break;
    try {
      solver.allow(unitsPerAttempt);
      Study study(problem, enteredAt(graph, place, state, pool), {Valuation()}, solver);
      std::optional<Findings> findings = study.guessAndCheck(Richness::Plain);
      if (!findings && (steps == 40 || taken < steps / runner.stepCost()))
        findings = study.guessAndCheck(Richness::Disjunctive);
      if (!findings && steps == 40) findings = study.askSpacer();
      if (findings) return inWords(claim, graph, findings->certificate.invariants, place);
    } catch (const Intractable&) {
      continue;
    }
  }
  return "";
}

}  // namespace

std::string whyEndless(const Terms& terms, TermId command, const State& initial,
                       const Settings& settings, const Deadline& deadline) {
  if (terms.sortOf(command) != Sort::Com || isNondeterministic(terms, command)) return "";
  std::string reason;
  smt::runApart(
      [&](const smt::Send& send) {
        send({findReason({.settings = settings,
                          .terms = terms,
                          .statement = {Statement::Form::Diverges, command}},
                         initial)});
      },
      [&](const smt::Message& message) {
        reason = message[0];
        return false;
      },
      [&] { return deadline.passed(); });
  return reason;
}

}  // namespace impcheck::prove
