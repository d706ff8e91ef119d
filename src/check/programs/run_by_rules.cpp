#include "check/programs/run_by_rules.hpp"

#include <fmt/core.h>

#include "explain/rule_listings.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {
namespace {

void refuseImpossible(const RunRequest& request, const RuleSet& rules) {
  forEachNode(request.terms, request.term, [&](TermId, const Node& node) {
    if (isInRuleFiles(node.kind())) return;
    throw InputError(
        fmt::format("a rule file cannot have rules for {}, so {} cannot run this "
                    "program; leave out --rules",
                    quoted(spellingOf(node.kind())), rules.name));
  });
  if (request.style && request.style != rules.style) {
    throw InputError(fmt::format("--semantics {} does not go with {}, whose rules are {}",
                                 nameOf(*request.style), rules.name, nameOf(rules.style)));
  }
  if (request.normalOrder)
    throw InputError("--normal-order does not go with --rules: the rules say what a step is");
  if (request.fine)
    throw InputError("--fine does not go with --rules: the rules say what a step is");
  const bool big = rules.style == Style::BigStep;
  const bool stepwise = request.show == Show::Steps || request.show == Show::Graph;
  if (request.show == Show::Nothing || (big ? request.show == Show::Tree : stepwise)) return;
  throw InputError(fmt::format("{} has {} rules; use --show {}", rules.name, nameOf(rules.style),
                               big ? "tree" : "steps or --show graph"));
}

}  // namespace

RunReport runByRules(RunRequest request, const RuleSet& rules) {
  refuseImpossible(request, rules);
  const State initial = initialStateOf(request);
  VarSet shown = freeVariables(request.terms, request.term);
  for (const auto& entry : request.state) shown.add(VarSet({entry.first}));
  const OutcomeFormatter formatter(request.terms, request.settings, shown);
  const Deadline deadline(std::nullopt, request.interrupt);
  const Budget budget = budgetOfRun(request.fuel, deadline);

  RuleRun run(request.terms, rules);
  Outcomes outcomes;
  run.run(request.term, initial, budget, outcomes, {.forgets = true});
  const RuleOutcomeFormatter words(run, formatter);
  RunReport report;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    report.outcomes.push_back(words.outcome(request.term, outcomes, i));
    const RuleRun::End end = run.ends()[i];
    if (outcomes.begin()[i].halt != Halt::NoRule || end.step != ProofSearch::none) continue;
    std::string_view separator = ": ";
    for (const std::string& line :
         words.obstacles(words.blockedGoal(run.visits()[end.visit].goal))) {
      report.outcomes.back().reason.append(std::exchange(separator, "; ")).append(line);
    }
  }
  sortWorstFirst(report.outcomes);

  const ShownRuleRun listing{run, formatter, request.term, outcomes};
  if (request.show == Show::Tree) listRuleTrees(listing, report);
  if (request.show == Show::Steps || request.show == Show::Graph) {
    constexpr std::size_t linesOfAnEndlessRun = 100;
    const bool endless = !outcomes.complete() && outcomes.size() == 1;
    run.run(request.term, initial, budget, outcomes,
            {.listed = endless ? linesOfAnEndlessRun : mostRuleLines});
    (request.show == Show::Steps ? listRuleSteps : listRuleGraph)(listing, report);
  }
  return report;
}

}  // namespace impcheck
