#include "explain/listings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/lowering/scopes.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

// Every line repeats the program and the state, so both their number and their size are bounded.
constexpr std::size_t mostLines = 10'000;
constexpr std::size_t mostBytes = std::size_t{16} << 20;
constexpr std::size_t linesOfAnEndlessRun = 100;
constexpr std::size_t mostRunsShown = 8;

std::size_t bytesOf(const StepView& line) {
  std::size_t bytes = line.program.text().size();
  for (const auto& [name, value] : line.state) bytes += name.size() + value.size();
  for (const Items* items : {&line.streams.input, &line.streams.output}) {
    for (const std::string& item : *items) bytes += sizeof(std::string) + item.size();
  }
  return bytes;
}

/// The names in a listing are those of the term that is run.
void noteRenaming(const ShownRun& run, RunReport& report) {
  const ScratchTerms scratch(run.terms);
  if (withScopesApart(run.terms, run.term, run.formatter.settings().scope) == run.term) return;
  report.notes.emplace_back(
      "some names are shown with a prime, so that a call cannot take them for the outer ones that "
      "its procedure means");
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
  view.steps.push_back(run.formatter.configuration(graph.term(0), run.initial));
  const auto steps = graph.runTo(place);
  // One of several runs has no limit of its own in the search.
  const bool isCutOff = !outcome.isKnown() && isNondeterministic(run.terms, run.term);
  const std::size_t mostSteps = isCutOff ? linesOfAnEndlessRun : SIZE_MAX;
  std::size_t bytes = 0;
  for (const auto& step : steps) {
    if (bytes > mostBytes || view.steps.size() > mostSteps) break;
    view.steps.push_back(
        run.formatter.configuration(graph.term(step.target), graph.state(step.target)));
    view.steps.back().rules.assign(step.rules.begin(), step.rules.end());
    bytes += bytesOf(view.steps.back());
  }
  if (outcome.halt == Halt::SearchSize || outcome.halt == Halt::CallDepth ||
      view.steps.size() <= steps.size()) {
    view.ending = "and so on: later steps are not shown";
  } else if (outcome.halt == Halt::Cycle && comesRound(steps)) {
    const auto first = std::find_if(steps.begin(), steps.end(), [&](const auto& step) {
      return step.target == steps.back().target;
    });
    view.ending = fmt::format("this is configuration {} again",
                              steps.back().target == 0 ? 0 : first - steps.begin() + 1);
  } else if (!outcome.isFinal()) {
    OutcomeView end = run.formatter.outcome(run.term, outcome);
    if (end.state) end.state->clear();  // the last line has it
    view.ending = endingInWords(end);
  }
  return view;
}

}  // namespace

void listSteps(const ShownRun& run, bool ends, RunReport& report) {
  noteRenaming(run, report);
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
  /// A judgement shows the locals that are in scope at it.
  struct Pending {
    DerivationId id;
    std::size_t depth = 0;
    VarSet locals;
  };
  std::map<Var, std::vector<Var>> parameters;
  forEachNode(terms, search[root].term, [&](TermId, const Node& node) {
    if (node.kind() != Kind::Declaration) return;
    for (const Node parameter : Links(terms, node.first()))
      parameters[node.var()].push_back(parameter.var());
  });
  std::vector<Pending> pending{{root}};
  while (!pending.empty()) {
    const Pending here = std::move(pending.back());
    pending.pop_back();
    const Derivation& node = search[here.id];
    const Outcome result = search.resultOf(here.id);
    const OutcomeFormatter own = formatter.showingAlso(here.locals);
    StepView from = own.configuration(node.term, search.state(node.from));
    bytes += bytesOf(from) + here.depth;
    tree.push_back({here.depth, std::string(node.rule), from.program, std::move(from.state),
                    own.outcome(node.term, result), std::move(from.streams),
                    own.abruptCommand(result)});
    if (tree.size() > mostLines || bytes > mostBytes) return {};
    const Node command = terms[node.term];
    VarSet inBody = here.locals;
    if (command.kind() == Kind::Local) inBody.add(VarSet({command.var()}));
    if (command.kind() == Kind::Call || command.kind() == Kind::CallInto)
      inBody.add(VarSet(parameters[terms[command.first()].var()]));
    for (std::size_t i = node.premises.size(); i-- > 0;) {
      const bool isCommand = terms.sortOf(search[node.premises.at(i)].term) == Sort::Com;
      if (isCommand || grain == Grain::Operator)
        pending.push_back({node.premises.at(i), here.depth + 1, isCommand ? inBody : here.locals});
    }
  }
  return tree;
}

void listTrees(const ShownRun& run, RunReport& report) {
  noteRenaming(run, report);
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
                    [](const OutcomeView& outcome) { return outcome.state || outcome.value; }));
  if (finals == 0) {
    report.notes.emplace_back("no tree to show: only a run that ends has a derivation");
  } else if (report.trees.size() < finals) {
    report.notes.push_back(fmt::format("at most {} trees of at most {} judgements are shown",
                                       mostRunsShown, withCommas(mostLines)));
  }
}

void listGraph(const ShownRun& run, RunReport& report) {
  noteRenaming(run, report);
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
    const TermId term = graph.term(vertex);
    Outcome end{.halt = graph.haltAt(vertex)};
    if (term != noTerm && steps.empty()) end.completion = completionOf(run.terms, term);
    const bool ends = steps.empty() || !end.isFinal();
    const StepView here = run.formatter.configuration(term, graph.state(vertex));
    const std::string_view ending = end.halt == Halt::Dropped ? "dropped" : nameOf(end.ending());
    view.vertices.push_back({here.program, here.wholeState(), std::string(ends ? ending : "")});
    bytes += bytesOf(here);
    for (const auto& step : steps)
      view.arrows.push_back({vertex, step.target, std::string(step.rules.back())});
  }
  std::erase_if(view.arrows, [&](const auto& arrow) { return arrow.to >= view.vertices.size(); });
  if (outcomes.has(Ending::OutOfFuel) || view.vertices.size() < graph.size()) {
    report.notes.emplace_back("the graph is cut short, and has only the first configurations");
  }
}

std::vector<std::string> scheduleOf(const Terms& terms,
                                    const std::vector<ConfigurationGraph::Step>& steps) {
  std::vector<std::string> schedule;
  for (const auto& step : steps) {
    const Node& redex = terms[step.redex];
    const std::string_view axiom = step.rules.back();
    const bool acts = variableUseOf(redex.kind()) == VariableUse::Writes ||
                      isIn(redex.kind(), Family::Stream) || redex.kind() == Kind::AssignAll;
    if (redex.kind() == Kind::Havoc) {
      schedule.push_back(print(terms, step.redex) + " takes " + step.chosen.toString());
    } else if (acts && !isDerived(redex.kind())) {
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

Items choicesOf(const Terms& terms, const std::vector<ConfigurationGraph::Step>& steps) {
  Items choices;
  for (const auto& step : steps) {
    if (terms.kind(step.redex) == Kind::Havoc) choices.push_back(step.chosen.toString());
  }
  return choices;
}

}  // namespace impcheck
