// Trees by the rules of a file, which are matched as patterns.

#include <set>

#include "courses/derivations/inferences.hpp"
#include "courses/derivations/transitions.hpp"

namespace impcheck {
namespace {

class FileInferences final : public Inferences {
 public:
  FileInferences(const StepsAttempt& attempt, const RuleSet& rules, bool derivesExpressions)
      : run_(attempt.terms, rules),
        search_(started(run_, attempt)),
        matcher_(attempt, search_.table()),
        fit_(run_, matcher_, derivesExpressions) {}

  ConfigurationTable& table() override { return search_.table(); }
  ConfigurationMatcher& matcher() override { return matcher_; }
  bool isBig() const override { return run_.rules().style == Style::BigStep; }
  bool hasRule(std::string_view name) const override { return hasRuleNamed(run_.rules(), name); }
  bool cut() const override { return search_.cut() != Halt::None; }

  bool exhausted() override {
    search_.checkLimits();
    return search_.exhausted();
  }

  Configuration inShape(PlacedJudgement written, bool hasTerm, bool hasState) override {
    return fit_.inShape(written, hasTerm, hasState);
  }

  std::vector<Tried> tryRules(const Subject& subject) override {
    const RuleSet& rules = run_.rules();
    std::set<std::uint32_t> plans;
    for (const PlacedJudgement& reading : subject.readings) {
      const std::vector<std::uint32_t>& own =
          rules.plansFor[table().terms().kind(reading.from.term)];
      plans.insert(own.begin(), own.end());
    }
    std::vector<Tried> tried;
    for (const std::uint32_t plan : plans) {
      Tried best{rules.headings[rules.plans[plan].heading].name};
      for (const PlacedJudgement& reading : subject.readings) {
        RuleFit::Attempt attempt = fit_.attempt(rules.plans[plan], reading, subject.premises);
        if (attempt.degree >= best.attempt.degree) best.attempt = std::move(attempt);
      }
      if (best.attempt.degree != RuleFit::Degree::OtherConstruct) tried.push_back(std::move(best));
    }
    return tried;
  }

  RightStep rightStep(const Subject& subject) override {
    const ProofSearch::Id goal = search_.goalOf(subject.readings.front().from);
    search_.solve(goal, 0);
    const ProofSearch::Id answer = search_.goal(goal).firstAnswer;
    if (answer == ProofSearch::none) {
      if (cut()) return {};
      return {.why = search_.isCircular(goal) ? "the run never ends" : "the run gets stuck"};
    }
    RightStep right{.isTheOnlyOne = search_.answer(answer).next == ProofSearch::none};
    const auto add = [&](ProofSearch::Id id) {
      const ProofSearch::Answer& derived = search_.answer(id);
      right.lines.emplace_back(PlacedJudgement{search_.goal(derived.by.goal).from, derived.to},
                               search_.headingOf(id).name);
    };
    add(answer);
    for (const ProofSearch::Id premise : search_.premisesOf(answer)) add(premise);
    return right;
  }

 private:
  static ProofSearch& started(RuleRun& run, const StepsAttempt& attempt) {
    startSearch(run, attempt);
    return run.search();
  }

  RuleRun run_;
  ProofSearch& search_;
  ConfigurationMatcher matcher_;
  RuleFit fit_;
};

}  // namespace

std::unique_ptr<Inferences> inferencesBy(const StepsAttempt& attempt, const RuleSet& rules,
                                         bool derivesExpressions) {
  return std::make_unique<FileInferences>(attempt, rules, derivesExpressions);
}

}  // namespace impcheck
