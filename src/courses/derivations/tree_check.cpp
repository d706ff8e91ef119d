#include "courses/derivations/checkers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courses/derivations/rule_fit.hpp"
#include "courses/derivations/transitions.hpp"

namespace impcheck {
namespace {

/// A rule that was tried on a judgement.
struct TriedRule {
  std::string_view name;
  RuleFit::Attempt attempt;
};

class TreeCheck {
 public:
  TreeCheck(const StepsAttempt& attempt, RuleRun& run, bool derivesExpressions)
      : attempt_(attempt),
        steps_(attempt.written.steps),
        run_(run),
        search_(run.search()),
        matcher_(attempt, search_.table()),
        fit_(run, matcher_, derivesExpressions),
        placed_(steps_.size()) {}

  StepsFinding run() {
    const std::vector<std::size_t>& roots = attempt_.written.roots;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      const StateId before = i == 0 ? matcher_.blankState() : placed_[roots[i - 1]].from.state;
      place(roots[i], before);
      if (i > 0 && !isBig() && !continues(roots[i], roots[i - 1])) return std::move(finding_);
      if (!checkFrom(roots[i])) return std::move(finding_);
    }
    finding_.complete = finding_.ends = isBig();
    finding_.rows = {{"checked", counted(steps_.size(), "judgement")},
                     {"derives", text(placed_[roots.back()])}};
    return std::move(finding_);
  }

 private:
  using Degree = RuleFit::Degree;

  bool isBig() const { return run_.rules().style == Style::BigStep; }
  std::string text(PlacedJudgement judgement) {
    return fmt::format("{} {} {}", matcher_.text(judgement.from), isBig() ? "⇓" : "→",
                       matcher_.text(judgement.to));
  }
  void add(std::string label, std::string row) {
    if (!row.empty()) finding_.rows.emplace_back(std::move(label), std::move(row));
  }

  bool reportStep(Verdict verdict, std::size_t step, std::string_view why) {
    finding_.verdict = verdict;
    finding_.line = steps_[step].line;
    add(verdict == Verdict::Refuted ? "wrong" : "open",
        fmt::format("line {}: {}", finding_.line, why));
    add("written", text(placed_[step]));
    return false;
  }

  void place(std::size_t step, StateId otherwise) {
    placed_[step] = {matcher_.place(steps_[step].from.value(), otherwise),
                     matcher_.place(steps_[step].to, noState)};
  }

  /// Checks that a small step starts where the previous root's step ends.
  bool continues(std::size_t step, std::size_t before) {
    const Configuration reached = fit_.inShape(placed_[before], true, true);
    return matcher_.alike(placed_[step].from, reached) ||
           reportStep(Verdict::Refuted, step, "it does not start where the step before it ends");
  }

  bool checkFrom(std::size_t root) {
    std::vector<std::pair<std::size_t, std::size_t>> path{{root, 0}};
    while (!path.empty()) {
      const auto [step, done] = path.back();
      if (done < steps_[step].premises.size()) {
        ++path.back().second;
        place(steps_[step].premises[done], placed_[step].from.state);
        path.emplace_back(steps_[step].premises[done], 0);
        continue;
      }
      if (!follows(step)) return false;
      ++finding_.rightSteps;
      path.pop_back();
    }
    return true;
  }

  /// The ways to read a judgement: as written, with `-3` and `-(3)` exchanged, and with `;` grouped
  /// as in its premises.
  std::vector<PlacedJudgement> readings(PlacedJudgement judgement,
                                        const std::vector<PlacedJudgement>& premises) {
    std::vector<PlacedJudgement> found{judgement};
    ConfigurationTable& table = search_.table();
    const TermId term = judgement.from.term;
    const auto addAbout = [&](TermId other, Configuration to) {
      if (other != term) found.push_back({{other, judgement.from.state}, to});
    };
    addAbout(matcher_.withSignsApplied(term),
             isBig() ? judgement.to : matcher_.withSignsApplied(judgement.to));
    addAbout(matcher_.withSignsApart(term), judgement.to);
    if (table.terms().kind(term) != Kind::Seq) return found;
    for (const PlacedJudgement& first : premises) {
      for (const PlacedJudgement& second : premises) {
        if (table.sizeOf(first.from.term) + table.sizeOf(second.from.term) + 1 !=
            table.sizeOf(term))
          continue;
        const TermId grouped = table.make(Node(Kind::Seq, first.from.term, second.from.term));
        if (matcher_.alike(grouped, term)) addAbout(grouped, judgement.to);
      }
    }
    return found;
  }

  /// The rules for a judgement's construct, with those that came nearest first.
  std::vector<TriedRule> tryRules(PlacedJudgement judgement,
                                  const std::vector<PlacedJudgement>& premises) {
    const RuleSet& rules = run_.rules();
    const std::vector<PlacedJudgement> all = readings(judgement, premises);
    std::set<std::uint32_t> plans;
    for (const PlacedJudgement& reading : all) {
      const std::vector<std::uint32_t>& own =
          rules.plansFor[search_.table().terms().kind(reading.from.term)];
      plans.insert(own.begin(), own.end());
    }
    std::vector<TriedRule> tried;
    for (const std::uint32_t plan : plans) {
      TriedRule best{rules.headings[rules.plans[plan].heading].name};
      for (const PlacedJudgement& reading : all) {
        RuleFit::Attempt attempt = fit_.attempt(rules.plans[plan], reading, premises);
        if (attempt.degree >= best.attempt.degree) best.attempt = std::move(attempt);
      }
      if (best.attempt.degree != Degree::OtherConstruct) tried.push_back(std::move(best));
    }
    std::stable_sort(tried.begin(), tried.end(), [](const TriedRule& a, const TriedRule& b) {
      return a.attempt.degree > b.attempt.degree;
    });
    return tried;
  }

  bool follows(std::size_t step) {
    constexpr std::size_t mostPremises = 12;  // trying all ways to use them must stay quick
    search_.checkLimits();
    if (attempt_.budget.overdue()) return reportStep(Verdict::Unknown, step, "time ran out");
    if (steps_[step].premises.size() > mostPremises || search_.exhausted()) {
      return reportStep(Verdict::Unknown, step, "it is too large to check");
    }
    std::vector<PlacedJudgement> premises;
    for (const std::size_t premise : steps_[step].premises) premises.push_back(placed_[premise]);
    std::vector<TriedRule> tried = tryRules(placed_[step], premises);
    if (!tried.empty() && tried[0].attempt.degree == Degree::Fits)
      return isRightlyLabelled(step, tried);
    if (search_.cut() != Halt::None)
      return reportStep(Verdict::Unknown, step, "its check met a limit");

    reportStep(Verdict::Refuted, step,
               premises.empty() ? "no rule gives this without premises"
                                : "no rule gives this from its premises");
    std::string reasons;
    for (const TriedRule& each : tried) {
      reasons +=
          fmt::format("{}{} {}", reasons.empty() ? "" : "\n", each.name, each.attempt.obstacle);
    }
    add("because", tried.empty() ? "the conclusion of no rule matches it" : reasons);
    if (!tried.empty() && tried[0].attempt.degree == Degree::OtherConclusion) {
      const Configuration right = tried[0].attempt.gives;
      add("so",
          matcher_.difference(
              fit_.inShape(placed_[step], right.term != noTerm, right.state != noState), right));
    }
    showRightStep(placed_[step].from);
    return false;
  }

  bool isRightlyLabelled(std::size_t step, const std::vector<TriedRule>& tried) {
    std::string_view named;
    bool fitting = false;
    for (const std::string& name : steps_[step].rules) {
      const auto fits = [&](const TriedRule& each) {
        return each.name == name && each.attempt.degree == Degree::Fits;
      };
      if (std::ranges::any_of(tried, fits)) {
        fitting = true;
      } else if (attempt_.labels.isForAnotherConstruct(name, attempt_.terms,
                                                       placed_[step].from.term)) {
        named = name;
        fitting = false;
        break;
      } else if (hasRuleNamed(run_.rules(), name)) {
        named = name;
      } else if (!fitting) {
        finding_.unknownRules.push_back(name);
      }
    }
    return fitting || named.empty() || search_.cut() != Halt::None ||
           reportStep(Verdict::Refuted, step,
                      fmt::format("it is right, but by the rule `{}` and not by `{}`",
                                  tried[0].name, named));
  }

  /// Adds a judgement that the rules do derive, with its rule and its premises.
  void showRightStep(Configuration from) {
    const ProofSearch::Id goal = search_.goalOf(from);
    search_.solve(goal, 0);
    const ProofSearch::Id answer = search_.goal(goal).firstAnswer;
    if (answer == ProofSearch::none) {
      if (search_.cut() != Halt::None) return;
      return add("in fact", search_.isCircular(goal) ? "it has no derivation: the run never ends"
                                                     : "it has no derivation: the run gets stuck");
    }
    const auto line = [&](ProofSearch::Id id) {
      const ProofSearch::Answer& derived = search_.answer(id);
      return fmt::format("{}   [{}]", text({search_.goal(derived.by.goal).from, derived.to}),
                         search_.headingOf(id).name);
    };
    std::string lines = line(answer);
    for (const ProofSearch::Id premise : search_.premisesOf(answer))
      lines += "\n  " + line(premise);
    add(search_.answer(answer).next == ProofSearch::none ? "should be" : "could be", lines);
  }

  const StepsAttempt& attempt_;
  const std::vector<WrittenStep>& steps_;
  RuleRun& run_;
  ProofSearch& search_;
  ConfigurationMatcher matcher_;
  RuleFit fit_;
  std::vector<PlacedJudgement> placed_;
  StepsFinding finding_{.miss = StepsFinding::Miss::Near, .isTree = true};
};

}  // namespace

StepsFinding checkTree(const StepsAttempt& attempt, const RuleSet& rules, bool derivesExpressions) {
  RuleRun run(attempt.terms, rules);
  startSearch(run, attempt);
  return TreeCheck(attempt, run, derivesExpressions).run();
}

}  // namespace impcheck
