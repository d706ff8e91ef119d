#include "properties/rule_suite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"
#include "language/terms/traversal.hpp"
#include "properties/rule_coverage.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

using Counts = std::vector<std::vector<std::uint64_t>>;

/// Rule sets that are tested together, and on what.
struct Group {
  std::size_t firstSet = 0;
  std::vector<const RuleSet*> sets;
  Settings settings;
  Coverage coverage;
};

std::vector<Group> groupsOf(const RuleProperty& property, const std::vector<RuleSet>& sets) {
  std::vector<Group> groups;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (i == 0 || property.makeChecker != makeRuleAgreement)
      groups.push_back({i, {}, sets[i].settings});
    groups.back().sets.push_back(&sets[i]);
    Extensions& with = groups.back().settings.with;
    with = withoutWider(with);
    with.division = with.division && sets[i].settings.with.division;
    with.choice = with.choice && sets[i].settings.with.choice;
    with.functions = with.functions && sets[i].settings.with.functions;
    with.par = with.par && sets[i].settings.with.par;
  }
  for (Group& group : groups) {
    if (property.makeChecker == makeRuleProgress)
      group.settings.with = {.functions = group.settings.with.functions};
    group.coverage = coverageOf(group.sets, group.settings.with);
    if (property.makeChecker != makeRuleUnfolding) continue;
    const bool unfolds = group.coverage.constructs.between(Kind::Seq, Kind::While).size() == 3 &&
                         group.coverage.constructs.has(Kind::Skip);
    std::erase_if(group.coverage.sorts, [&](Sort sort) { return !unfolds || sort != Sort::Com; });
  }
  std::erase_if(groups, [](const Group& group) { return group.coverage.sorts.empty(); });
  return groups;
}

bool allFired(const Counts& counts) {
  return std::none_of(counts.begin(), counts.end(), [](const std::vector<std::uint64_t>& each) {
    return std::count(each.begin(), each.end(), 0) > 0;
  });
}

/// A property of one group, on the terms of one sort.
class Part {
 public:
  Part(const RuleProperty& property, const Group& group, Sort sort, const CheckOptions& options)
      : property_(property), group_(group), sort_(sort), options_(options) {}

  Result run() {
    Result result{.name = std::string(property_.name)};
    const TestPlan plan = planOf(property_.makeChecker, sort_);
    const Deadline deadline(options_.timeout, options_.interrupt);
    clearCounts();
    test(plan, options_, deadline, result);
    if (result.verdict != Verdict::Refuted) return result;
    if (property_.makeChecker == makeRuleDeterminism) moveToCulprit(makeRuleFork, deadline, result);
    if (property_.makeChecker == makeRuleProgress) {
      // A smaller program that runs into the stuck configuration shows it just as well.
      const std::size_t nodes = log_.witnessNodes;
      Result moved = result;
      moveToCulprit(makeRuleDeadEnd, deadline, moved);
      if (log_.witnessNodes <= nodes) result = std::move(moved);
      log_.witnessNodes = std::min(nodes, log_.witnessNodes);
    }
    // Shrinking fired rules too, and so did threads that had run ahead of the failure.
    count(result.cases.run);
    return result;
  }

  /// Counts afresh the rules that fire in the first cases, whether those fail or not.
  void count(std::uint64_t cases) {
    clearCounts();
    const TestPlan plan = planOf(property_.makeChecker, sort_);
    const Deadline deadline(options_.timeout, options_.interrupt);
    const Budget budget = budgetFor(plan.space, options_, deadline);
    TestWorker worker(plan, options_.seed);
    Case tried;
    for (std::uint64_t index = 0; cases > 0 && index < options_.cases && !budget.overdue();
         ++index) {
      if (!worker.source().draw(index, tried)) continue;
      if (worker.checker().judge(tried, budget).finding != Finding::Discarded) --cases;
    }
  }

  void addCountsTo(Counts& totals) const {
    for (std::size_t set = 0; set < log_.fired.size(); ++set) {
      std::vector<std::uint64_t>& total = totals[group_.firstSet + set];
      for (std::size_t i = 0; i < total.size(); ++i) total[i] += log_.fired[set][i];
    }
  }
  std::size_t witnessNodes() const { return log_.witnessNodes; }

 private:
  void clearCounts() {
    log_.fired.clear();
    for (const RuleSet* set : group_.sets) log_.fired.emplace_back(set->headings.size());
  }

  TestPlan planOf(MakeRuleChecker makeChecker, Sort sort) {
    std::vector<std::pair<std::string_view, Sort>> given{{"c", sort}};
    if (makeChecker == makeRuleUnfolding) given.insert(given.begin(), {"b", Sort::Bexp});
    CaseSpace space = spaceOf(given, group_.settings, options_.size);
    space.constructs = group_.coverage.constructs;
    space.constants = group_.coverage.constants;
    space.partialStates = space.partialStates && makeChecker != makeRuleProgress;
    const RuleCheckerContext context{group_.sets, space.constructs, group_.coverage.onlyClosed,
                                     options_.fuel, &log_};
    return {std::move(space), [=](Terms& terms) { return makeChecker(terms, context); }};
  }

  /// Makes the witness the configuration at fault, not a program that leads to it.
  void moveToCulprit(MakeRuleChecker makeChecker, const Deadline& deadline, Result& result) {
    const RuleLog::Culprit culprit = log_.culprit;
    const TestPlan plan = planOf(makeChecker, culprit.terms.sortOf(culprit.term));
    TestWorker worker(plan, options_.seed);
    const Case start{{copyTerm(culprit.terms, culprit.term, worker.terms())}, culprit.state};
    const Budget budget = budgetFor(plan.space, options_, deadline);
    if (worker.findingOf(start, budget) == Finding::Fails) {
      refute(plan, worker, start, budget, result);
    }
  }

  const RuleProperty& property_;
  const Group& group_;
  Sort sort_;
  CheckOptions options_;
  RuleLog log_;
};

/// Commands exercise the rules for expressions too, so they get most of the cases and the time.
CheckOptions shareOf(CheckOptions options, const std::vector<Sort>& sorts, Sort sort) {
  const std::uint64_t parts = sorts.back() == Sort::Com ? 10 : sorts.size();
  const std::uint64_t each = options.cases / parts;
  const std::uint64_t cases =
      sort == sorts.back() ? options.cases - each * (sorts.size() - 1) : each;
  options.scaleTime(static_cast<double>(cases) / static_cast<double>(options.cases));
  options.cases = cases;
  return options;
}

/// Which of two results of parts speaks for the whole: the higher.
int weightOf(const Result& result) {
  if (result.verdict == Verdict::Refuted) return 3;
  if (result.verdict == Verdict::Unknown) return result.suspect ? 2 : 1;
  return 0;
}

std::string labelOf(const std::vector<RuleSet>& sets, std::size_t set, std::size_t heading) {
  const std::string& name = sets[set].headings[heading].name;
  if (sets.size() == 1) return name;
  const bool alike = shortNameOf(sets[0]) == shortNameOf(sets[1]);
  return fmt::format("{}/{}", alike ? std::to_string(set + 1) : shortNameOf(sets[set]), name);
}

/// A construct in the conclusion of a rule that keeps it from firing, as it is not generated.
std::optional<Kind> ungenerated(const RuleSet& set, std::size_t heading, const Constructs& made) {
  std::optional<Kind> missing;
  for (const Rule& rule : set.rules) {
    if (rule.heading != heading) continue;
    missing.reset();
    forEachPart(*rule.conclusion.from.term, [&](const RuleTerm& form) {
      if (form.op == RuleTerm::Op::Syntax && !made.has(form.kind)) missing = form.kind;
    });
    if (!missing) break;
  }
  return missing;
}

void warn(const Group& group, const std::vector<RuleSet>& sets, const Counts& fired,
          Result& result) {
  const std::string whose =
      sets.size() > group.sets.size() ? shortNameOf(*group.sets[0]) + ": " : "";
  // A file that defines `repeat` has not thereby promised rules for `[]`.
  std::vector<Kind> unmet = group.coverage.leftOut;
  std::erase_if(unmet, [&](Kind kind) {
    return std::none_of(group.sets.begin(), group.sets.end(), [&](const RuleSet* set) {
      return Constructs::of(set->askedFor).has(kind);
    });
  });
  if (!unmet.empty()) {
    result.warnings.push_back(fmt::format(
        "{}left out of generation, as {} mention them: {}", whose,
        group.sets.size() > 1 ? "not both files" : "the rules do not", constructNames(unmet)));
  }
  for (std::size_t set = group.firstSet; set < group.firstSet + group.sets.size(); ++set) {
    for (std::size_t i = 0; i < fired[set].size(); ++i) {
      if (fired[set][i] > 0) continue;
      const auto missing = ungenerated(sets[set], i, group.coverage.constructs);
      if (missing && std::count(unmet.begin(), unmet.end(), *missing) > 0) continue;
      result.warnings.push_back(fmt::format(
          "the rule {} ({}:{}) never fired{}", quoted(sets[set].headings[i].name), sets[set].name,
          sets[set].headings[i].line,
          missing ? fmt::format(": {} was not generated", constructNames({*missing})) : ""));
    }
  }
}

/// A failure ends testing early, which says little about a rule that has not fired by then.
Counts withFurtherCases(const RuleProperty& property, const std::vector<Group>& groups,
                        const CheckOptions& options, Counts fired) {
  for (const std::uint64_t cases : {200, 2000}) {
    for (const Group& group : groups) {
      for (const Sort sort : group.coverage.sorts) {
        if (allFired(fired)) return fired;
        Part part(property, group, sort, options);
        part.count(cases);
        part.addCountsTo(fired);
      }
    }
  }
  return fired;
}

}  // namespace

std::vector<RuleProperty> ruleProperties() {
  return {
      {"determinism", "by the rules, a configuration has at most one result or successor",
       makeRuleDeterminism},
      {"progress", "by the rules, no core configuration over a total state is stuck",
       makeRuleProgress},
      {"agreement", "the rules give the outcomes of the reference, or of the other rule file",
       makeRuleAgreement},
      {"unfolding",
       "by the rules, while b do c is equivalent to if b then (c; while b do c) else skip",
       makeRuleUnfolding},
  };
}

RuleProperty rulePropertyNamed(std::string_view name) {
  std::vector<std::string_view> names;
  for (const RuleProperty& property : ruleProperties()) {
    if (property.name == name) return property;
    names.push_back(property.name);
  }
  throw InputError(unknownWord("property of rule files", name, names));
}

void refuseIncomparable(const std::vector<RuleSet>& sets) {
  if (sets.size() > 2) throw InputError("--rules may be given once, or twice to compare two files");
  const Settings& one = sets.front().settings;
  const Settings& other = sets.back().settings;
  if (one.naturals != other.naturals || one.unsetIsStuck != other.unsetIsStuck) {
    throw InputError(fmt::format(
        "{} and {} differ in the setting `{}`, so they are not about the same states", sets[0].name,
        sets[1].name, one.naturals != other.naturals ? "numbers" : "unset"));
  }
}

std::string whyInapplicable(const RuleProperty& property, const std::vector<RuleSet>& sets) {
  if (!groupsOf(property, sets).empty()) return "";
  return property.makeChecker == makeRuleUnfolding
             ? "the rules do not cover all of `while`, `if`, `;` and `skip`"
             : "the two files have no sort of term in common";
}

Result checkRuleProperty(const RuleProperty& property, const std::vector<RuleSet>& sets,
                         const CheckOptions& options, bool warns) {
  const std::vector<Group> groups = groupsOf(property, sets);
  Counts fired;
  for (const RuleSet& set : sets) fired.emplace_back(set.headings.size());
  std::optional<Result> worst;
  std::size_t fewestNodes = SIZE_MAX;
  CaseCounts cases;
  bool timedOut = false;
  for (const Group& group : groups) {
    for (const Sort sort : group.coverage.sorts) {
      CheckOptions share = shareOf(options, group.coverage.sorts, sort);
      if (share.cases == 0) continue;
      share.scaleTime(1 / static_cast<double>(groups.size()));
      Part part(property, group, sort, share);
      Result found = part.run();
      part.addCountsTo(fired);
      cases += found.cases;
      timedOut = timedOut || found.timedOut;
      found.range = describe(group.coverage, group.settings.with);
      const bool smaller = found.witness && part.witnessNodes() < fewestNodes;
      if (smaller) fewestNodes = part.witnessNodes();
      if (!worst || smaller || weightOf(found) > weightOf(*worst)) worst = std::move(found);
    }
  }
  Result result = worst.value_or(
      Result{.name = std::string(property.name), .reason = whyInapplicable(property, sets)});
  result.statement = property.statement;
  result.cases = cases;
  result.timedOut = timedOut;
  for (std::size_t set = 0; set < sets.size() && worst; ++set) {
    for (std::size_t i = 0; i < fired[set].size(); ++i) {
      result.rulesFired.emplace_back(labelOf(sets, set, i), fired[set][i]);
    }
  }
  if (!warns) return result;
  if (std::ranges::any_of(sets, [](const RuleSet& set) { return hasWider(set.settings.with); })) {
    result.warnings.push_back(
        "rule files cannot speak of the wider language, so `with` adds only division, choice, par "
        "and functions here");
  }
  if (result.witness) fired = withFurtherCases(property, groups, options, fired);
  for (const Group& group : groups) warn(group, sets, fired, result);
  return result;
}

}  // namespace impcheck
