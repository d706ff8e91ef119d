#include "proof/strategy/recurrence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/terms/traversal.hpp"
#include "proof/encoding/states.hpp"
#include "proof/logic/arrays.hpp"
#include "proof/smt/isolation.hpp"
#include "proof/strategy/presentation.hpp"
#include "proof/strategy/wording.hpp"

namespace impcheck::prove {
namespace {

/// The same graph, entered at `place` in exactly this state.
Graph enteredAt(Graph graph, std::size_t place, const Valuation& state, Pool& pool) {
  std::erase_if(graph.edges, [](const Edge& edge) { return edge.from == Graph::entry; });
  Flow start{pool.truth(true)};
  for (const ExprSet& live : liveSymbols(graph)) {
    for (const Expr symbol : live) {
      start.values[symbol] = isArray(symbol) ? exprOf(pool, arrayIn(pool, state, state[symbol]))
                                             : pool.number(state[symbol]);
    }
  }
  graph.edges.insert(graph.edges.begin(), {Graph::entry, place, start});
  return graph;
}

/// Works out in which loops a divergent run stays.
class DivergenceExplainer {
 public:
  /// `loops` is the program's own graph, and `graph` the product that the findings are about.
  DivergenceExplainer(const Graph& loops, const Graph& graph, const Findings& findings,
                      std::size_t start, Wording& wording)
      : loops_(loops), graph_(graph), findings_(findings), wording_(wording), reached_{start} {
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const Edge& edge : graph.edgesFrom(reached_[next])) {
        if (edge.to == Graph::violated ||
            wording.isImpossible(knownAt(edge.from, edge.flow.reached.pool()) & edge.flow.reached))
          continue;
        steps_.emplace_back(edge.from, edge.to);
        if (std::ranges::count(reached_, edge.to) == 0) reached_.push_back(edge.to);
      }
    }
  }

  /// Whether the run is already in a loop that it never leaves, and not just on its way to one.
  bool isCertain() const {
    return std::ranges::any_of(reached_, [&](std::size_t loop) {
      return isWithin(reached_.front(), loop) && isNeverLeft(loop);
    });
  }

  /// Whether a loop that is never left has an inner loop, in which the run might stay.
  bool couldBeNarrower() const {
    return std::ranges::any_of(steps_, [&](const auto& step) {
      return step.first != step.second && isWithin(step.second, step.first) &&
             isNeverLeft(step.first);
    });
  }

  std::string inWords(const LoopNames& names, Pool& pool) const {
    std::string text;
    for (const std::size_t place : std::set(reached_.begin(), reached_.end())) {
      if (!isNeverLeft(place)) continue;
      const Location& location = graph_.locations[place];
      const std::string loop = names.of(location.left, true);
      const std::string facts = wording_.assertionOf(findings_.certificate.invariants[place],
                                                     {knownAt(place, pool), location.stale});
      text += text.empty() ? "" : "; ";
      text += facts.empty() ? fmt::format("nothing can end {}", loop)
                            : fmt::format("{} holds at {} and stays true", facts, loop);
    }
    return text;
  }

 private:
  Expr knownAt(std::size_t place, Pool& pool) const { return allOf(pool, findings_.known[place]); }
  bool isWithin(std::size_t place, std::size_t loop) const {
    return loops_.isWithin(graph_.locations[place].leftPlace, graph_.locations[loop].leftPlace);
  }
  bool isNeverLeft(std::size_t loop) const {
    return std::ranges::none_of(steps_, [&](const auto& step) {
      return isWithin(step.first, loop) && !isWithin(step.second, loop);
    });
  }

  const Graph& loops_;
  const Graph& graph_;
  const Findings& findings_;
  Wording& wording_;
  std::vector<std::size_t> reached_;
  std::vector<std::pair<std::size_t, std::size_t>> steps_;
};

/// Whether `name` stands in `text` between spaces, brackets or its ends.
bool hasWord(std::string text, const std::string& name) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view("()[],-").find(c) != std::string_view::npos; },
      ' ');
  return (" " + text + " ").find(" " + name + " ") != std::string::npos;
}

std::string findReason(const Claim& claim, TermId written, const State& initial) {
  constexpr std::uint64_t unitsPerAttempt = 500'000;
  Pool pool;
  Solver solver(pool);
  const AliasingCase aliasing = aliasingCasesOf(claim).at(0);
  Encoding encoding(pool, claim, aliasing);
  Problem problem = problemOf(encoding);
  problem.needsARun = true;
  Valuation state = valuationOf(encoding, initial);
  const Graph loops = problem.leftGraph();
  const Graph graph = productOf(problem, {Alignment::Pace::Loops, {loops}, {problem.rightGraph()}});
  const LoopNames names(claim.terms, claim.statement, {.left = written});
  Wording wording(encoding, problem, solver);
  std::string reason;
  bool certain = false;
  Runner runner(graph);
  std::size_t place = Graph::entry;
  // A run may reach its recurrent set only after many steps.
  for (const std::size_t steps : {1, 40, 3000, 300'000}) {
    if (certain && steps > 3000) break;
    const std::size_t taken =
        runner.run(place, state, steps == 1 ? 1 : steps / runner.stepCost() + 1);
    if (place < Graph::firstInner || taken == 0) break;
    try {
      solver.allow(unitsPerAttempt);
      InvariantSearch search(problem, enteredAt(graph, place, state, pool), {Valuation()}, solver);
      std::optional<Findings> findings = search.guessAndCheck(Richness::Plain);
      if (!findings && (steps == 40 || taken < steps / runner.stepCost()))
        findings = search.guessAndCheck(Richness::Disjunctive);
      if (!findings && steps == 40) findings = search.askSpacer();
      if (!findings) continue;
      const DivergenceExplainer explainer(loops, graph, *findings, place, wording);
      if (explainer.isCertain() || !certain) reason = explainer.inWords(names, pool);
      certain = certain || explainer.isCertain();
      if (explainer.isCertain() && !explainer.couldBeNarrower()) break;
    } catch (const Intractable&) {
      continue;
    }
  }
  for (const auto& [symbol, meaning] : encoding.legend()) {
    const std::string& name = pool.nameOf(symbol);
    if (hasWord(reason, name)) reason += fmt::format(", where {} is {}", name, meaning);
  }
  return reason;
}

}  // namespace

std::string whyEndless(const Terms& terms, TermId command, const State& initial,
                       const Settings& settings, const Deadline& deadline, TermId written) {
  if (terms.sortOf(command) != Sort::Com || isNondeterministic(terms, command)) return "";
  std::string reason;
  smt::runApart(
      [&](const smt::Send& send) {
        send({findReason({.settings = settings,
                          .terms = terms,
                          .statement = {Statement::Form::Diverges, command}},
                         written == noTerm ? command : written, initial)});
      },
      [&](const smt::Message& message) {
        reason = message[0];
        return false;
      },
      [&] { return deadline.passed(); });
  return reason;
}

}  // namespace impcheck::prove
