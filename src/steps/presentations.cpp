#include "steps/presentations.hpp"

#include <algorithm>

#include "rules/shipped.hpp"
#include "steps/reference_tree_rules.hpp"
#include "steps/sequence_check.hpp"
#include "steps/tree_check.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {
namespace {

template <class Check>
Presentation presentation(std::string name, const Settings& settings,
                          const WrittenDerivation& written, Check check) {
  return {std::move(name), settings, [=, &written](const State& arbitrary, const Budget& budget) {
            Terms terms = written.terms;
            return check(StepsAttempt{written, terms, settings, arbitrary, budget});
          }};
}

Presentation byRules(const RuleSet& rules, const WrittenDerivation& written,
                     bool derivesExpressions = false) {
  return presentation("the rules of " + rules.name, rules.settings, written,
                      [&rules, derivesExpressions](const StepsAttempt& attempt) {
                        if (rules.style == Style::BigStep || attempt.written.hasPremises()) {
                          return checkTree(attempt, rules, derivesExpressions);
                        }
                        return checkSequence(attempt, *transitionsBy(attempt, rules));
                      });
}

Presentation byReferenceSteps(Grain grain, const WrittenDerivation& written) {
  return presentation(
      grain == Grain::Statement ? "the rules of the reference" : "the fine rules of the reference",
      written.settings, written, [grain](const StepsAttempt& attempt) {
        return checkSequence(attempt, *referenceTransitions(attempt, grain));
      });
}

/// Whether each line has one plain arrow, as those of a tree do.
bool canBeTree(const WrittenDerivation& written) {
  return !written.steps.empty() &&
         std::all_of(written.steps.begin(), written.steps.end(),
                     [](const WrittenStep& step) { return step.from && step.count.isOne(); });
}

}  // namespace

const RuleSet& Presentations::named(const std::string& name, const Settings& settings) {
  for (const Kept& each : kept_) {
    if (each.name == name && each.settings == settings) return each.rules;
  }
  kept_.push_back(
      {name, settings, name.empty() ? referenceTreeRules(settings) : shippedRules(name, settings)});
  return kept_.back().rules;
}

std::vector<Presentation> Presentations::of(const WrittenDerivation& written) {
  // Courses use `→` and `⇒` for both kinds of step, so only the shape can tell them apart.
  const bool looksBig = written.bigArrow || written.hasPremises() ||
                        (options_.treesOnly && written.steps.size() == 1 && canBeTree(written));
  if (options_.normalOrder && !looksBig && written.terms.sortOf(written.start.term) == Sort::Aexp) {
    return {
        presentation("normal order", written.settings, written, [](const StepsAttempt& attempt) {
          return checkSequence(attempt, *normalOrderTransitions(attempt));
        })};
  }
  std::vector<const RuleSet*> sets = options_.rules;
  for (const std::string& name : written.rules) {
    if (options_.rules.empty()) sets.push_back(&named(name, written.settings));
  }
  const bool chosen = !sets.empty();
  std::vector<Presentation> found;
  if (!chosen) {
    if (looksBig) {
      const bool ofCommand = written.terms.sortOf(written.start.term) == Sort::Com;
      found.push_back(byRules(named("", written.settings), written, ofCommand));
    } else {
      found.push_back(byReferenceSteps(Grain::Statement, written));
      found.push_back(byReferenceSteps(Grain::Operator, written));
    }
    for (const std::string_view name : shippedRuleNames()) {
      const RuleSet& rules = named(std::string(name), written.settings);
      if (rules.hasFunctions != hasFunctionForms(written.terms, written.start.term)) continue;
      // Courses differ in whether `and` is strict, so only a wish for strictness rules a set out.
      if ((!rules.hasFunctions || rules.settings.calls == written.settings.calls) &&
          (rules.settings.strictLogic || !written.settings.strictLogic)) {
        sets.push_back(&rules);
      }
    }
  }
  const auto isBig = [](const RuleSet* rules) { return rules->style == Style::BigStep; };
  const bool onlyBig = std::all_of(sets.begin(), sets.end(), isBig);
  std::stable_partition(sets.begin(), sets.end(), isBig);
  for (const RuleSet* rules : sets) {
    const bool suits = isBig(rules) ? canBeTree(written) && (looksBig || onlyBig)
                                    : !written.bigArrow || (chosen && !isBig(sets[0]));
    if (suits) found.push_back(byRules(*rules, written));
  }
  return found;
}

}  // namespace impcheck
