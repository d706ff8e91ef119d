#pragma once

#include "explain/outcome_formatter.hpp"
#include "results/run_report.hpp"
#include "semantics/relations/rule_run.hpp"

namespace impcheck {

/// `⟨c, {x = 1}⟩`, or the bare state or term; cut short if it is long.
std::string configurationIn(const ConfigurationTable& table, const OutcomeFormatter& formatter,
                            Configuration shown);

/// Puts into words what the last run of a `RuleRun` found.
class RuleOutcomeFormatter {
 public:
  using Id = ProofSearch::Id;

  RuleOutcomeFormatter(RuleRun& run, const OutcomeFormatter& formatter)
      : run_(run), search_(run.search()), terms_(search_.table().terms()), formatter_(formatter) {}

  std::string configuration(Configuration shown) const;
  std::string goal(Id id) const { return configuration(search_.goal(id).from); }
  /// The term, which is empty for a bare state, and the state, without any rules.
  StepView step(Configuration shown) const;
  /// The outcome at `place` among those of `term`. A stuck one says what no rule applies to.
  OutcomeView outcome(TermId term, const Outcomes& outcomes, std::size_t place) const;
  /// As `OutcomeFormatter::side`, with such outcomes.
  Side side(std::string label, TermId term, const Outcomes& outcomes,
            const Outcome* focus = nullptr) const;

  /// A derivation as indented lines, each with its rule's name and line.
  std::string derivation(Id answer) const;
  /// The rules by which the outcome at `place` came about: its derivation, or its steps.
  std::string account(std::size_t place) const;

  Id blockedGoal(Id stuck) const { return run_.blockedGoal(stuck); }
  /// For a goal without answers: a line for each rule that matches it, on why that rule fails.
  std::vector<std::string> obstacles(Id blocked) const;

 private:
  std::string obstacle(const Plan& plan) const;

  RuleRun& run_;
  ProofSearch& search_;
  const Terms& terms_;
  const OutcomeFormatter& formatter_;
};

}  // namespace impcheck
