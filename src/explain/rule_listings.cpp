#include "explain/rule_listings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace impcheck {
namespace {

using Id = RuleRun::Id;
constexpr std::size_t mostOutcomesShown = 8;

/// Counts the text of a listing, so that long programs and wide states cannot fill the memory.
class Room {
 public:
  bool takes(const StepView& line, std::size_t indent = 0) {
    constexpr std::size_t mostListedBytes = std::size_t{16} << 20;
    bytes_ += line.program.text().size() + joined(line.state).size() + indent;
    return bytes_ <= mostListedBytes;
  }

 private:
  std::size_t bytes_ = 0;
};

/// Empty if it is too large to show.
TreeView treeOf(const ShownRuleRun& shown, Id root) {
  const RuleOutcomeFormatter words(shown.run, shown.formatter);
  const ProofSearch& search = shown.run.search();
  TreeView tree;
  Room room;
  for (const auto& [id, depth] : search.flatten(root, mostRuleLines + 1)) {
    const ProofSearch::Answer& answer = search.answer(id);
    const StepView from = words.step(search.goal(answer.by.goal).from);
    if (tree.size() == mostRuleLines || !room.takes(from, depth)) return {};
    const StepView to = words.step(answer.to);
    OutcomeView result{.outcome = "final"};
    if (answer.to.state != noState) result.state = to.state;
    const std::string value = to.program.text();
    if (!value.empty() && (value != "skip" || !result.state)) result.value = value;
    tree.push_back({depth, search.headingOf(id).name, from.program, from.state, std::move(result)});
  }
  return tree;
}

/// A bare value is shown with the state that it was reached in.
StepView viewOf(const ShownRuleRun& shown, Id visit) {
  const RuleRun::Visit& at = shown.run.visits()[visit];
  Configuration here = shown.run.search().goal(at.goal).from;
  if (here.state == noState) {
    here.state = shown.run.search().goal(shown.run.visits()[at.parent].goal).from.state;
  }
  return RuleOutcomeFormatter(shown.run, shown.formatter).step(here);
}

SequenceView sequenceOf(const ShownRuleRun& shown, std::size_t place) {
  const RuleOutcomeFormatter words(shown.run, shown.formatter);
  const ProofSearch& search = shown.run.search();
  const RuleRun::End end = shown.run.ends()[place];
  std::vector<std::pair<Id, Id>> path;  // of visits, each with the step that led to it
  for (Id visit = end.visit; visit != ProofSearch::none; visit = shown.run.visits()[visit].parent) {
    path.emplace_back(visit, shown.run.visits()[visit].step);
  }
  std::reverse(path.begin(), path.end());
  if (end.step != ProofSearch::none) path.emplace_back(shown.run.visitAfter(end.step), end.step);

  SequenceView view;
  Room room;
  for (const auto& [visit, step] : path) {
    StepView& line = view.steps.emplace_back(viewOf(shown, visit));
    constexpr std::size_t mostRulesNamed = 200;
    for (const auto& used : search.flatten(step, step == ProofSearch::none ? 0 : mostRulesNamed)) {
      line.rules.push_back(search.headingOf(used.first).name);
    }
    if (!room.takes(line, line.rules.size())) break;
  }
  const Outcome& outcome = shown.outcomes.begin()[place];
  if (outcome.halt == Halt::SearchSize || view.steps.size() < path.size()) {
    view.ending = "and so on: later steps are not shown";
  } else if (end.step != ProofSearch::none) {
    const auto isRepeated = [&](const auto& entry) { return entry.first == path.back().first; };
    view.ending = fmt::format("this is configuration {} again",
                              std::find_if(path.begin(), path.end(), isRepeated) - path.begin());
  } else if (!outcome.isFinal()) {
    view.ending = inWords(words.outcome(shown.term, shown.outcomes, place));
  }
  return view;
}

}  // namespace

void listRuleTrees(const ShownRuleRun& shown, RunReport& report) {
  std::size_t derived = 0;
  for (const RuleRun::End& end : shown.run.ends()) {
    if (end.step == ProofSearch::none || ++derived > mostOutcomesShown) continue;
    if (TreeView tree = treeOf(shown, end.step); !tree.empty())
      report.trees.push_back(std::move(tree));
  }
  if (derived == 0) report.notes.emplace_back("no tree to show: no derivation was found");
  if (report.trees.size() < derived) {
    report.notes.push_back(fmt::format("at most {} trees of at most {} judgements are shown",
                                       mostOutcomesShown, withCommas(mostRuleLines)));
  }
}

void listRuleSteps(const ShownRuleRun& shown, RunReport& report) {
  const std::size_t count = std::min(shown.outcomes.size(), mostOutcomesShown);
  for (std::size_t i = 0; i < count; ++i) report.sequences.push_back(sequenceOf(shown, i));
  if (count < shown.outcomes.size()) {
    report.notes.push_back(fmt::format("only the runs to {} outcomes are shown", count));
  }
}

void listRuleGraph(const ShownRuleRun& shown, RunReport& report) {
  const ProofSearch& search = shown.run.search();
  GraphView& graph = report.graph.emplace();
  Room room;
  for (Id visit = 0; visit < shown.run.visits().size(); ++visit) {
    const StepView view = viewOf(shown, visit);
    if (!room.takes(view)) break;
    const ProofSearch::Goal goal = search.goal(shown.run.visits()[visit].goal);
    const bool terminal = shown.run.isTerminal(goal.from);
    std::string outcome;
    if (terminal || (goal.firstAnswer == ProofSearch::none && shown.run.isValue(goal.from.term))) {
      outcome = "final";
    } else if (goal.firstAnswer == ProofSearch::none) {
      outcome = search.cut() == Halt::None ? "stuck" : "out-of-fuel";
    }
    graph.vertices.push_back({view.program, view.state, outcome});
    for (Id step = terminal ? ProofSearch::none : goal.firstAnswer; step != ProofSearch::none;
         step = search.answer(step).next) {
      const Id axiom = search.flatten(step, mostRuleLines).back().first;
      graph.arrows.push_back({visit, shown.run.visitAfter(step), search.headingOf(axiom).name});
    }
  }
  const auto dropped = std::erase_if(graph.arrows, [&](const GraphView::Arrow& arrow) {
    return arrow.to >= graph.vertices.size();
  });
  if (dropped > 0 || !shown.outcomes.complete()) {
    report.notes.emplace_back("the graph is cut short, and has only the first configurations");
  }
}

}  // namespace impcheck
