#include "courses/derivations/checkers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courses/derivations/transitions.hpp"
#include "language/terms/operands.hpp"

namespace impcheck {
namespace {

class TreeCheck {
 public:
  TreeCheck(const StepsAttempt& attempt, Inferences& rules)
      : attempt_(attempt),
        steps_(attempt.written.steps),
        rules_(rules),
        matcher_(rules.matcher()),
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
  using TriedRule = Inferences::Tried;

  bool isBig() const { return rules_.isBig(); }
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
    const Configuration reached = rules_.inShape(placed_[before], true, true);
    return matcher_.alike(placed_[step].from, reached) ||
           reportStep(Verdict::Refuted, step, "it does not start where the step before it ends");
  }

  bool checkFrom(std::size_t root) {
    std::vector<std::pair<std::size_t, std::size_t>> path{{root, 0}};
    while (!path.empty()) {
      const auto [step, done] = path.back();
      const Node node = attempt_.terms[placed_[step].from.term];
      const bool declares = node.kind() == Kind::Procedures && !steps_[step].premises.empty();
      if (declares && done == 0) declarations_.push_back(node.first());
      if (done < steps_[step].premises.size()) {
        ++path.back().second;
        place(steps_[step].premises[done], placed_[step].from.state);
        path.emplace_back(steps_[step].premises[done], 0);
        continue;
      }
      if (declares) declarations_.pop_back();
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
    ConfigurationTable& table = rules_.table();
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

  bool follows(std::size_t step) {
    // Trying all ways to use them must stay quick. Beyond that, a list has a premise for each part.
    const std::size_t mostPremises =
        12 + operandsOf(attempt_.terms, attempt_.terms[placed_[step].from.term]).size();
    const bool exhausted = rules_.exhausted();
    if (attempt_.budget.overdue()) return reportStep(Verdict::Unknown, step, "time ran out");
    if (steps_[step].premises.size() > mostPremises || exhausted) {
      return reportStep(Verdict::Unknown, step, "it is too large to check");
    }
    Inferences::Subject subject{.declarations = declarations_};
    for (const std::size_t premise : steps_[step].premises)
      subject.premises.push_back(placed_[premise]);
    subject.readings = readings(placed_[step], subject.premises);
    std::vector<TriedRule> tried = rules_.tryRules(subject);
    std::stable_sort(tried.begin(), tried.end(), [](const TriedRule& a, const TriedRule& b) {
      return a.attempt.degree > b.attempt.degree;
    });
    if (!tried.empty() && tried[0].attempt.degree == Degree::Fits)
      return isRightlyLabelled(step, tried);
    if (rules_.cut()) return reportStep(Verdict::Unknown, step, "its check met a limit");

    reportStep(Verdict::Refuted, step,
               subject.premises.empty() ? "no rule gives this without premises"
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
              rules_.inShape(placed_[step], right.term != noTerm, right.state != noState), right));
    }
    showRightStep(rules_.rightStep(subject));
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
      } else if (rules_.hasRule(name)) {
        named = name;
      } else if (!fitting) {
        finding_.unknownRules.push_back(name);
      }
    }
    return fitting || named.empty() || rules_.cut() ||
           reportStep(Verdict::Refuted, step,
                      fmt::format("it is right, but by the rule `{}` and not by `{}`",
                                  tried[0].name, named));
  }

  /// Adds a judgement that the rules do derive, with its rule and its premises.
  void showRightStep(const Inferences::RightStep& right) {
    std::string lines;
    for (const auto& [judgement, rule] : right.lines)
      lines += fmt::format("{}{}   [{}]", lines.empty() ? "" : "\n  ", text(judgement), rule);
    add(right.isTheOnlyOne ? "should be" : "could be", lines);
    if (lines.empty() && !right.why.empty())
      add("in fact", fmt::format("it has no derivation: {}", right.why));
  }

  const StepsAttempt& attempt_;
  const std::vector<WrittenStep>& steps_;
  Inferences& rules_;
  ConfigurationMatcher& matcher_;
  /// The procedures that are declared on the way from the root to the judgement in hand.
  std::vector<TermId> declarations_;
  std::vector<PlacedJudgement> placed_;
  StepsFinding finding_{.miss = StepsFinding::Miss::Near, .isTree = true};
};

}  // namespace

StepsFinding checkTree(const StepsAttempt& attempt, Inferences& rules) {
  return TreeCheck(attempt, rules).run();
}

}  // namespace impcheck
