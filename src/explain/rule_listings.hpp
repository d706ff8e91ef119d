#pragma once

#include "explain/rule_outcome_formatter.hpp"

namespace impcheck {

/// A run by a rule file that has just been made, to be shown.
struct ShownRuleRun {
  RuleRun& run;
  const OutcomeFormatter& formatter;
  TermId term;
  const Outcomes& outcomes;
};

/// Each adds what `run --show` shows to a report, or a note that says why it cannot.
/// Trees are for big-step rules; the others need a small-step run whose configurations were listed.
void listRuleTrees(const ShownRuleRun& shown, RunReport& report);
void listRuleSteps(const ShownRuleRun& shown, RunReport& report);
void listRuleGraph(const ShownRuleRun& shown, RunReport& report);

/// The most lines of a listing. Every line repeats the program and the state.
constexpr std::size_t mostRuleLines = 10'000;

}  // namespace impcheck
