#include "explain/listings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/denotational/denotational.hpp"

namespace impcheck {
namespace {

// Every line repeats the program and the state, so both their number and their size are bounded.
constexpr std::size_t mostLines = 10'000;
constexpr std::size_t mostBytes = std::size_t{16} << 20;
constexpr std::size_t linesOfAnEndlessRun = 100;
constexpr std::size_t mostRunsShown = 8;

std::size_t bytesOf(const Phrase& program, const NamedValues& state) {
  std::size_t bytes = program.text().size();
  for (const auto& [name, value] : state) bytes += name.size() + value.size();
  return bytes;
}

/// A run may also diverge within one step, in the calls of an expression.
bool comesRound(const std::vector<ConfigurationGraph::Step>& steps) {
  const auto isLast = [&](const auto& step) { return step.target == steps.back().target; };
  return !steps.empty() &&
         (steps.back().target == 0 || std::count_if(steps.begin(), steps.end(), isLast) > 1);
}

SequenceView sequenceOf(const ShownRun& run, ConfigurationGraph& graph, const Outcome& outcome,
                        std::size_t place) {
  SequenceView view;
  view.steps.push_back({{}, Phrase(run.terms, graph.term(0)), run.formatter.state(run.initial)});
  const auto steps = graph.runTo(place);
  std::size_t bytes = 0;
  for (const auto& step : steps) {
    if (bytes > mostBytes) break;
    view.steps.push_back({{step.rules.begin(), step.rules.end()},
                          Phrase(run.terms, graph.term(step.target)),
                          run.formatter.state(graph.state(step.target))});
    bytes += bytesOf(view.steps.back().program, view.steps.back().state);
  }
  if (outcome.halt == Halt::SearchSize || view.steps.size() <= steps.size()) {
    view.ending = "and so on: later steps are not shown";
  } else if (outcome.halt == Halt::Cycle && comesRound(steps)) {
    const auto first = std::find_if(steps.begin(), steps.end(), [&](const auto& step) {
      return step.target == steps.back().target;
    });
    view.ending = fmt::format("this is configuration {} again",
                              steps.back().target == 0 ? 0 : first - steps.begin() + 1);
  } else if (!outcome.isFinal()) {
    view.ending = inWords(run.formatter.outcome(run.term, outcome));
  }
  return view;
}

}  // namespace

void listSteps(const ShownRun& run, bool ends, RunReport& report) {
  const ScratchTerms scratch(run.terms);
  ConfigurationGraph graph(run.terms, run.formatter.settings(), stepRules(run.grain));
  Budget budget = run.budget;
  if (!isNondeterministic(run.terms, run.term)) {
    budget.configurations = ends ? mostLines : linesOfAnEndlessRun;
  }
  Outcomes outcomes;
  graph.explore(run.term, run.initial, budget, outcomes);
  for (std::size_t i = 0; i < std::min(outcomes.size(), mostRunsShown); ++i) {
    report.sequences.push_back(sequenceOf(run, graph, outcomes.begin()[i], i));
  }
  if (outcomes.size() > mostRunsShown) {
    report.notes.push_back(fmt::format("only the runs to {} outcomes are shown", mostRunsShown));
  }
}

TreeView treeOf(const Terms& terms, const OutcomeFormatter& formatter,
                const DerivationSearch& search, DerivationId root, Grain grain) {
  TreeView tree;
  std::size_t bytes = 0;
  std::vector<std::pair<DerivationId, std::size_t>> pending{{root, 0}};
  while (!pending.empty()) {
    const auto [id, depth] = pending.back();
    pending.pop_back();
    const Derivation& node = search[id];
    const Outcome result = search.resultOf(id);
    tree.push_back({depth, std::string(node.rule), Phrase(terms, node.term),
                    formatter.state(search.state(node.from)),
                    formatter.outcome(node.term, result)});
    bytes += bytesOf(tree.back().program, tree.back().from) + depth;
    if (tree.size() > mostLines || bytes > mostBytes) return {};
    for (std::size_t i = node.premises.size(); i-- > 0;) {
      const bool isCommand = terms.sortOf(search[node.premises.at(i)].term) == Sort::Com;
      if (isCommand || grain == Grain::Operator)
        pending.emplace_back(node.premises.at(i), depth + 1);
    }
  }
  return tree;
}

void listTrees(const ShownRun& run, RunReport& report) {
  DerivationSearch search(run.terms, run.formatter.settings());
  Budget budget = run.budget;
  budget.configurations = 4 * mostLines;
  Outcomes outcomes;
  search.run(run.term, run.initial, budget, outcomes);
  const Grain grain = run.terms.sortOf(run.term) == Sort::Com ? run.grain : Grain::Operator;
  for (std::size_t i = 0; i < std::min(search.roots().size(), mostRunsShown); ++i) {
    TreeView tree = treeOf(run.terms, run.formatter, search, search.roots()[i], grain);
    if (!tree.empty()) report.trees.push_back(std::move(tree));
  }
  const auto finals = static_cast<std::size_t>(
      std::count_if(report.outcomes.begin(), report.outcomes.end(),
                    [](const OutcomeView& outcome) { return outcome.outcome == "final"; }));
  if (finals == 0) {
    report.notes.emplace_back("no tree to show: only a run that ends has a derivation");
  } else if (report.trees.size() < finals) {
    report.notes.push_back(fmt::format("at most {} trees of at most {} judgements are shown",
                                       mostRunsShown, withCommas(mostLines)));
  }
}

void listApproximants(const ShownRun& run, RunReport& report) {
  constexpr std::size_t mostLoops = 20;
  Denotational meaning(run.terms, run.formatter.settings());
  Outcomes outcomes;
  std::vector<std::pair<TermId, State>> entries;
  meaning.listen([&](TermId loop, std::uint64_t peeled, const State& state) {
    const auto isThisLoop = [&](const auto& entry) { return entry.first == loop; };
    if (peeled == 0 && entries.size() < mostLoops &&
        std::none_of(entries.begin(), entries.end(), isThisLoop)) {
      entries.emplace_back(loop, state);
    }
  });
  meaning.run(run.term, run.initial, run.budget, outcomes);
  if (entries.empty()) report.notes.emplace_back("no approximants to show: the run meets no loop");

  for (const auto& entry : entries) {
    ApproximantsView view{.loop = Phrase(run.terms, entry.first)};
    std::uint64_t heads = 0;
    meaning.listen([&](TermId loop, std::uint64_t, const State& state) {
      if (loop == entry.first && ++heads <= linesOfAnEndlessRun)
        view.heads.push_back(run.formatter.state(state));
    });
    meaning.run(entry.first, entry.second, run.budget, outcomes);
    const Outcome& outcome = outcomes.front();
    if (outcome.isFinal() && heads == view.heads.size()) {
      view.result = run.formatter.state(outcome.state);
    } else if (outcome.isFinal()) {
      view.remark = fmt::format("Γⁿ(⊥) is first defined here for n = {}", heads);
    } else if (outcome.isKnown()) {
      view.remark = "no approximant is defined here, as the loop " +
                    inWords(run.formatter.outcome(entry.first, outcome));
    } else {
      view.remark = fmt::format("Γⁿ(⊥) is not defined here for any n below {}", heads);
    }
    if (!view.result) view.heads.resize(1);
    report.approximants.push_back(std::move(view));
  }
}

void listGraph(const ShownRun& run, RunReport& report) {
  const ScratchTerms scratch(run.terms);
  ConfigurationGraph graph(run.terms, run.formatter.settings(), stepRules(run.grain));
  Budget budget = run.budget;
  budget.configurations = mostLines;
  Outcomes outcomes;
  graph.explore(run.term, run.initial, budget, outcomes);
  GraphView& view = report.graph.emplace();
  std::size_t bytes = 0;
  for (std::uint32_t vertex = 0; vertex < graph.size() && bytes <= mostBytes; ++vertex) {
    const auto steps = graph.stepsFrom(vertex);
    const Outcome end{.halt = graph.haltAt(vertex)};
    const bool ends = steps.empty() || !end.isFinal();
    view.vertices.push_back({Phrase(run.terms, graph.term(vertex)),
                             run.formatter.state(graph.state(vertex)),
                             ends ? std::string(nameOf(end.ending())) : ""});
    bytes += bytesOf(view.vertices.back().program, view.vertices.back().state);
    for (const auto& step : steps)
      view.arrows.push_back({vertex, step.target, std::string(step.rules.back())});
  }
  std::erase_if(view.arrows, [&](const auto& arrow) { return arrow.to >= view.vertices.size(); });
  if (!outcomes.complete() || view.vertices.size() < graph.size()) {
    report.notes.emplace_back("the graph is cut short, and has only the first configurations");
  }
}

std::vector<std::string> scheduleOf(const Terms& terms,
                                    const std::vector<ConfigurationGraph::Step>& steps) {
  std::vector<std::string> schedule;
  for (const auto& step : steps) {
    const Node& redex = terms[step.redex];
    const std::string_view axiom = step.rules.back();
    if (variableUseOf(redex.kind()) == VariableUse::Writes && !isDerived(redex.kind())) {
      schedule.push_back(print(terms, step.redex));
    } else if (redex.kind() == Kind::If) {
      schedule.push_back(print(terms, redex.first()) +
                         (axiom == "if-true" ? " is true" : " is false"));
    } else if (redex.kind() == Kind::Choice) {
      schedule.emplace_back(axiom == "choice-left" ? "take the left" : "take the right");
    }
  }
  return schedule;
}

}  // namespace impcheck
