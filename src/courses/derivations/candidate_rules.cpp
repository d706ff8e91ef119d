#include "courses/derivations/candidate_rules.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "courses/derivations/checkers.hpp"
#include "courses/derivations/reference_tree_rules.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/rule_files/shipped.hpp"
#include "semantics/small_step/stepper.hpp"

namespace impcheck {
namespace {

template <class Check>
CandidateRules candidate(std::string name, const Settings& settings,
                         const WrittenDerivation& written, Check check) {
  return {std::move(name), settings,
          [=, &written](const State& arbitrary, const Budget& budget, ShippedLabels& labels) {
            Terms terms = written.terms;
            return check(StepsAttempt{written, terms, settings, arbitrary, budget, labels});
          }};
}

CandidateRules byRules(const RuleSet& rules, const WrittenDerivation& written,
                       bool derivesExpressions = false) {
  return candidate("the rules of " + rules.name, rules.settings, written,
                   [&rules, derivesExpressions](const StepsAttempt& attempt) {
                     if (rules.style == Style::BigStep || attempt.written.hasPremises()) {
                       return checkTree(attempt, *inferencesBy(attempt, rules, derivesExpressions));
                     }
                     return checkSequence(attempt, *transitionsBy(attempt, rules, false));
                   });
}

/// The constructs of the derivation's program that have no rule. A set without rules for
/// expressions evaluates them whole, and so lacks none of those.
std::set<Kind> lackedBy(const RuleSet& rules, const WrittenDerivation& written) {
  std::set<Kind> lacked;
  forEachNode(written.terms, written.start.term, [&](TermId id, const Node& node) {
    const Sort sort = written.terms.sortOf(id);
    const bool whole = sort != Sort::Com &&
                       rules.lacksRuleFor(sort == Sort::Aexp ? Kind(Kind::Add) : Kind(Kind::Eq));
    if (rules.lacksRuleFor(node.kind()) && !whole) lacked.insert(node.kind());
  });
  return lacked;
}

/// Big-step rules, with those of `reference` for the constructs `lacked`.
RuleSet completed(RuleSet rules, const RuleSet& reference, const std::set<Kind>& lacked) {
  for (const Kind kind : lacked) {
    for (const std::uint32_t place : reference.plansFor[kind]) {
      rules.plansFor[kind].push_back(static_cast<std::uint32_t>(rules.plans.size()));
      rules.rules.push_back(reference.rules[place]);
      rules.plans.push_back(reference.plans[place]);
      rules.rules.back().heading = rules.plans.back().heading = rules.headings.size();
      rules.headings.push_back(reference.headings[reference.plans[place].heading]);
    }
  }
  return rules;
}

CandidateRules byReferenceSteps(Grain grain, const WrittenDerivation& written) {
  return candidate(
      grain == Grain::Statement ? "the rules of the reference" : "the fine rules of the reference",
      written.settings, written, [grain](const StepsAttempt& attempt) {
        return checkSequence(attempt, *referenceTransitions(attempt, grain));
      });
}

/// The first construct of the first program that passes a test.
template <class Test>
std::optional<Kind> firstKindIn(const WrittenDerivation& written, Test test) {
  std::optional<Kind> found;
  forEachNode(written.terms, written.start.term, [&](TermId, const Node& node) {
    if (!found && test(node.kind())) found = node.kind();
  });
  return found;
}

/// Whether a shipped set can leave the constructs that it lacks to the reference. Its own rules for
/// `;` and `while` know nothing of abrupt endings, and none can match a list.
bool canBorrow(const WrittenDerivation& written) {
  return !written.settings.errorsRaise && !firstKindIn(written, [](Kind kind) {
    return isIn(kind, Family::Abrupt | Family::Procedure) || kind == Kind::Havoc ||
           sortOf(kind) > Sort::Assn;
  });
}

/// Whether a judgement leads to a command that is still to run, as no big step does.
bool hasSmallSteps(const WrittenDerivation& written) {
  return !written.bigArrow && std::ranges::any_of(written.steps, [&](const WrittenStep& step) {
    const TermId term = step.to.term;
    return term != noTerm && written.terms.kind(term) != Kind::Skip &&
           !isValueKind(written.terms.kind(term)) &&
           completionOf(written.terms, term) == Completion::Normal;
  });
}

/// For a derivation that nothing here can judge.
CandidateRules leftOpen(std::string name, const WrittenDerivation& written, std::string why) {
  return candidate(std::move(name), written.settings, written,
                   [why = std::move(why)](const StepsAttempt& attempt) {
                     return StepsFinding{.verdict = Verdict::Unknown,
                                         .line = attempt.written.line,
                                         .rows = {{"open", why}},
                                         .isTree = attempt.written.hasPremises()};
                   });
}

CandidateRules byReferenceInferences(const WrittenDerivation& written) {
  const std::string name = "the rules of the reference";
  if (hasSmallSteps(written)) {
    return leftOpen(name, written,
                    "the premises of a small step are checked only for the constructs of rule "
                    "files; without them, the step can be checked");
  }
  return candidate(name, written.settings, written, [](const StepsAttempt& attempt) {
    return checkTree(attempt, *referenceInferences(attempt));
  });
}

/// Whether each line has one plain arrow, as those of a tree do.
bool canBeTree(const WrittenDerivation& written) {
  return !written.steps.empty() && std::ranges::all_of(written.steps, [](const WrittenStep& step) {
    return step.from && step.count.isOne();
  });
}

}  // namespace

const RuleSet& CandidateRuleFinder::named(const std::string& name, const Settings& settings) {
  for (const Kept& each : kept_) {
    if (each.name == name && each.settings == settings) return each.rules;
  }
  kept_.push_back(
      {name, settings, name.empty() ? referenceTreeRules(settings) : shippedRules(name, settings)});
  return kept_.back().rules;
}

/// A candidate for rules that the user did not name. These stand for a style of course, so
/// constructs that they lack, such as `%`, get the reference's rules.
CandidateRules CandidateRuleFinder::inTheStyleOf(const RuleSet& rules,
                                                 const WrittenDerivation& written) {
  const std::set<Kind> lacked = lackedBy(rules, written);
  const bool big = rules.style == Style::BigStep;
  if (lacked.empty() || (!big && written.hasPremises())) return byRules(rules, written);
  std::string name = "the rules of " + rules.name + ", and of the reference for";
  for (const Kind kind : lacked)
    name += (kind == *lacked.begin() ? " " : ", ") + quoted(spellingOf(kind));
  if (!big) {
    return candidate(name, rules.settings, written, [&rules](const StepsAttempt& attempt) {
      return checkSequence(attempt, *transitionsBy(attempt, rules, true));
    });
  }
  const auto whole = std::make_shared<RuleSet>(completed(rules, named("", rules.settings), lacked));
  return candidate(name, rules.settings, written, [whole](const StepsAttempt& attempt) {
    return checkTree(attempt, *inferencesBy(attempt, *whole, false));
  });
}

std::vector<CandidateRules> CandidateRuleFinder::of(const WrittenDerivation& written) {
  // Courses use `→` and `⇒` for both kinds of step, so only the shape can tell them apart.
  const bool looksBig = written.bigArrow || written.hasPremises() ||
                        (options_.treesOnly && written.steps.size() == 1 && canBeTree(written));
  if (options_.normalOrder && !looksBig && written.terms.sortOf(written.start.term) == Sort::Aexp) {
    return {candidate("normal order", written.settings, written, [](const StepsAttempt& attempt) {
      return checkSequence(attempt, *normalOrderTransitions(attempt));
    })};
  }
  std::vector<const RuleSet*> sets = options_.rules;
  for (const std::string& name : written.rules) {
    if (options_.rules.empty()) sets.push_back(&named(name, written.settings));
  }
  const bool chosen = !sets.empty();
  std::vector<CandidateRules> found;
  const std::optional<Kind> beyond =
      firstKindIn(written, [](Kind kind) { return !isInRuleFiles(kind); });
  if (chosen && beyond) {
    return {leftOpen("the rules of " + sets.front()->name, written,
                     "a rule file cannot have rules for " + quoted(spellingOf(*beyond)) +
                         "; the reference has them")};
  }
  if (!chosen && looksBig && (beyond || written.settings.errorsRaise))
    return {byReferenceInferences(written)};
  if (!chosen) {
    if (looksBig) {
      const bool ofCommand = written.terms.sortOf(written.start.term) == Sort::Com;
      found.push_back(byRules(named("", written.settings), written, ofCommand));
    } else {
      found.push_back(byReferenceSteps(Grain::Statement, written));
      found.push_back(byReferenceSteps(Grain::Operator, written));
    }
    if (!canBorrow(written)) return found;
    for (const std::string_view name : shippedRuleNames()) {
      const RuleSet& rules = named(std::string(name), written.settings);
      if (rules.hasFunctions != hasFunctionForms(written.terms, written.start.term)) continue;
      // Courses differ in whether `and` is strict, so only an explicit setting excludes a set.
      const Settings& asked = written.settings;
      if ((!rules.hasFunctions || rules.settings.calls == asked.calls) &&
          (rules.settings.strictLogic == asked.strictLogic ||
           !(asked.logicIsGiven || asked.strictLogic))) {
        sets.push_back(&rules);
      }
    }
  }
  const auto isBig = [](const RuleSet* rules) { return rules->style == Style::BigStep; };
  const bool onlyBig = std::ranges::all_of(sets, isBig);
  std::stable_partition(sets.begin(), sets.end(), isBig);
  for (const RuleSet* rules : sets) {
    const bool suits = isBig(rules) ? canBeTree(written) && (looksBig || onlyBig)
                                    : !written.bigArrow || (chosen && !isBig(sets[0]));
    if (suits) found.push_back(chosen ? byRules(*rules, written) : inTheStyleOf(*rules, written));
  }
  return found;
}

}  // namespace impcheck
