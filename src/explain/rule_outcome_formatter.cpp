#include "explain/rule_outcome_formatter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

// A witness is small, but wrong rules can make its run long and its terms large.
constexpr std::size_t mostListedLines = 12;
constexpr std::size_t mostCharacters = 200;
constexpr std::string_view undefinedHere = "is undefined here: ";

StepView stepIn(const ConfigurationTable& table, const OutcomeFormatter& formatter,
                Configuration shown) {
  if (shown.state == noState) return {.program = {table.terms(), shown.term}};
  StepView view = formatter.configuration(noTerm, table.stateOf(shown.state));
  view.program = {table.terms(), shown.term};
  return view;
}

}  // namespace

std::string configurationIn(const ConfigurationTable& table, const OutcomeFormatter& formatter,
                            Configuration shown) {
  const StepView view = stepIn(table, formatter, shown);
  std::string term = shortened(view.program.text(), mostCharacters);
  std::string state = "{" + shortened(joined(view.wholeState()), mostCharacters) + "}";
  if (shown.state == noState) return term;
  return shown.term == noTerm ? state : fmt::format("⟨{}, {}⟩", term, state);
}

StepView RuleOutcomeFormatter::step(Configuration shown) const {
  return stepIn(search_.table(), formatter_, shown);
}

std::string RuleOutcomeFormatter::configuration(Configuration shown) const {
  return configurationIn(search_.table(), formatter_, shown);
}

OutcomeView RuleOutcomeFormatter::outcome(TermId term, const Outcomes& outcomes,
                                          std::size_t place) const {
  const Outcome& ended = outcomes.begin()[place];
  OutcomeView view = formatter_.outcome(term, ended);
  const RuleRun::End end = run_.ends()[place];
  if (ended.halt == Halt::SearchSize) {
    view.reason = "the rules used up their budget of applications";
  } else if (ended.halt == Halt::Cycle && end.step == ProofSearch::none) {
    view.reason = "the search for a derivation meets its own goal again";
  } else if (ended.halt == Halt::NoRule && end.step != ProofSearch::none) {
    view.reason =
        fmt::format("the result {} is not final", configuration(search_.answer(end.step).to));
  } else if (ended.halt == Halt::NoRule) {
    view.reason += " to " + goal(blockedGoal(run_.visits()[end.visit].goal));
  }
  return view;
}

Side RuleOutcomeFormatter::side(std::string label, TermId term, const Outcomes& outcomes,
                                const Outcome* focus) const {
  Side side = formatter_.side(std::move(label), term, outcomes, focus);
  side.outcome = outcome(term, outcomes,
                         focus == nullptr ? 0 : static_cast<std::size_t>(focus - outcomes.begin()));
  for (std::size_t i = 0; i < side.outcomes.size(); ++i) {
    side.outcomes[i] = outcome(term, outcomes, i);
  }
  return side;
}

std::string RuleOutcomeFormatter::derivation(Id answer) const {
  const std::string_view arrow = run_.rules().style == Style::BigStep ? "⇓" : "→";
  const auto listed = search_.flatten(answer, mostListedLines + 1);
  std::string text;
  for (std::size_t i = 0; i < std::min(listed.size(), mostListedLines); ++i) {
    const auto [id, depth] = listed[i];
    text +=
        fmt::format("{}{:{}}{} {} {}   [{}, line {}]", i == 0 ? "" : "\n", "", 2 * depth,
                    goal(search_.answer(id).by.goal), arrow, configuration(search_.answer(id).to),
                    search_.headingOf(id).name, search_.headingOf(id).line);
  }
  return listed.size() > mostListedLines ? text + "\n…" : text;
}

std::string RuleOutcomeFormatter::account(std::size_t place) const {
  const RuleRun::End end = run_.ends()[place];
  if (run_.rules().style == Style::BigStep)
    return end.step == ProofSearch::none ? "" : derivation(end.step);
  std::vector<Id> steps;
  if (end.step != ProofSearch::none) steps.push_back(end.step);
  Id visit = end.visit;
  for (; run_.visits()[visit].parent != ProofSearch::none; visit = run_.visits()[visit].parent) {
    steps.push_back(run_.visits()[visit].step);
  }
  if (steps.empty()) return "";
  std::string text = "  " + goal(run_.visits()[visit].goal);
  for (std::size_t i = 0; i < std::min(steps.size(), mostListedLines); ++i) {
    const Id taken = steps[steps.size() - 1 - i];
    std::string rules;
    for (const auto& used : search_.flatten(taken, mostListedLines)) {
      const RuleSet::Heading& heading = search_.headingOf(used.first);
      rules += fmt::format("{}{}, line {}", rules.empty() ? "" : "; ", heading.name, heading.line);
    }
    text += fmt::format("\n→ {}   [{}]", configuration(search_.answer(taken).to), rules);
  }
  return steps.size() > mostListedLines ? text + "\n→ …" : text;
}

std::vector<std::string> RuleOutcomeFormatter::obstacles(Id blocked) const {
  const RuleSet& rules = run_.rules();
  const Configuration from = search_.goal(blocked).from;
  const Kind kind = terms_.kind(from.term);
  std::vector<std::string> lines;
  for (const Id plan : rules.plansFor[kind]) {
    if (!search_.instance().begin(rules.plans[plan], from)) continue;
    const RuleSet::Heading& heading = rules.headings[rules.plans[plan].heading];
    lines.push_back(
        fmt::format("{} (line {}) {}", heading.name, heading.line, obstacle(rules.plans[plan])));
  }
  // Beside a division by zero, say, it is no news that the other rules do not apply.
  const auto isOrdinary = [](const std::string& line) {
    return line.find(undefinedHere) == std::string::npos;
  };
  if (!std::all_of(lines.begin(), lines.end(), isOrdinary)) std::erase_if(lines, isOrdinary);
  if (lines.empty()) lines.emplace_back("the conclusion of no rule matches it");
  if (kind == Kind::Skip && rules.style == Style::SmallStep) {
    lines.emplace_back("if a run may end here, say so with `final <skip, s>`");
  }
  return lines;
}

/// Goes through the rule again, which the search's instance must have just begun on.
std::string RuleOutcomeFormatter::obstacle(const Plan& plan) const {
  Instance& instance = search_.instance();
  instance.takeObstacle();
  const auto undefinedOr = [&](const std::string& otherwise) {
    const Outcome obstacle = instance.takeObstacle();
    return obstacle.isFinal() ? otherwise
                              : std::string(undefinedHere) + reasonFor(terms_, obstacle);
  };
  for (const Plan::Step& step : plan.steps) {
    if (step.action != Plan::Step::Action::Derive) {
      if (instance.passes(step)) continue;
      return undefinedOr(fmt::format("fails its condition on line {}", step.line));
    }
    const std::optional<Configuration> from = instance.build(step.premise.from);
    if (!from) return undefinedOr("does not apply");
    const Id answer = search_.goal(search_.goalOf(*from)).firstAnswer;
    if (answer == ProofSearch::none) {
      const bool big = run_.rules().style == Style::BigStep;
      return fmt::format("needs {} {}", configuration(*from),
                         big ? "to have a result" : "to take a step");
    }
    if (!instance.match(step.premise.to, search_.answer(answer).to)) {
      return fmt::format("does not apply when {} gives {}", configuration(*from),
                         configuration(search_.answer(answer).to));
    }
  }
  instance.build(plan.conclusion.to);
  return undefinedOr("does not apply");
}

}  // namespace impcheck
