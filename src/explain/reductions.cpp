#include "explain/reductions.hpp"

#include <fmt/core.h>

#include "semantics/relations/reduction_graph.hpp"

namespace impcheck {
namespace {

SequenceView stepsOfNormalOrder(const ShownRun& run, const ReductionGraph& graph,
                                const Outcome& outcome) {
  constexpr std::size_t mostBytesOfTerms = std::size_t{16} << 20;
  const std::size_t mostSteps = outcome.isKnown() ? 10'000 : 100;
  const NamedValues state = run.formatter.state(run.initial);
  SequenceView view{{{{}, Phrase(run.terms, run.term), state}}};
  std::size_t bytes = 0;
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) {
    if (edge == mostSteps || bytes > mostBytesOfTerms) {
      view.ending = "and so on: later steps are not shown";
      return view;
    }
    const TermId term = graph.reducts()[graph.edges()[edge].second].term;
    view.steps.push_back({{std::string(graph.ruleOf(edge))}, Phrase(run.terms, term), state});
    bytes += view.steps.back().program.text().size();
  }
  if (outcome.halt == Halt::Cycle) {
    view.ending = fmt::format("this is configuration {} again", graph.edges().back().second);
  } else if (!outcome.isFinal()) {
    view.ending = inWords(run.formatter.outcome(run.term, outcome));
  }
  return view;
}

}  // namespace

void reduceInNormalOrder(const ShownRun& run, bool showsSteps, RunReport& report) {
  const ScratchTerms scratch(run.terms);
  ReductionGraph graph(run.terms, run.formatter.settings());
  graph.explore(run.term, run.initial, run.budget, ReductionGraph::Orders::Normal);
  const Outcome outcome = graph.outcome(run.initial);
  report.outcomes.push_back(run.formatter.outcome(run.term, outcome));
  if (showsSteps) report.sequences.push_back(stepsOfNormalOrder(run, graph, outcome));
}

void listAllOrders(const ShownRun& run, RunReport& report) {
  constexpr std::size_t mostTerms = 500;  // Graphviz takes minutes over more
  const ScratchTerms scratch(run.terms);
  ReductionGraph graph(run.terms, run.formatter.settings());
  Budget budget = run.budget;
  budget.configurations = mostTerms;
  graph.explore(run.term, run.initial, budget, ReductionGraph::Orders::All);
  GraphView& view = report.graph.emplace();
  for (const ReductionGraph::Reduct& reduct : graph.reducts()) {
    view.vertices.push_back({Phrase(run.terms, reduct.term), run.formatter.state(run.initial),
                             std::string(nameOf(Outcome{.halt = reduct.halt}.ending()))});
  }
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) {
    const auto [from, to] = graph.edges()[edge];
    view.arrows.push_back({from, to, std::string(graph.ruleOf(edge))});
    if (graph.reducts()[from].isExplored()) view.vertices[from].outcome.clear();
  }
  if (!graph.isComplete()) {
    report.notes.emplace_back("the graph is cut short, and has only the first terms");
  }
}

}  // namespace impcheck
