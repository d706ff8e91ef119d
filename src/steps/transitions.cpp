#include "steps/transitions.hpp"

#include <algorithm>

#include "rules/rule_narrator.hpp"

namespace impcheck {
namespace {

// A search keeps about 60 bytes for each.
constexpr std::uint64_t mostApplicationsChecked = 2'000'000;

class ReferenceTransitions final : public Transitions {
 public:
  ReferenceTransitions(const StepsAttempt& attempt, Grain grain)
      : attempt_(attempt),
        rules_(stepRules(grain)),
        stepper_(attempt.terms, attempt.settings, rules_),
        store_(attempt.terms, attempt.settings) {
    stepper_.start(attempt.written.start.term, attempt.budget);
    store_.start(attempt.written.start.term, attempt.arbitrary);
  }

  Store& store() override { return store_; }

  std::vector<Move> from(Configuration here, bool named) override {
    constexpr std::uint64_t mostWork = 32 * mostApplicationsChecked;
    work_ += store_.sizeOf(here.term);
    cut_ = cut_ || work_ + 4 * store_.wordsHandled() > mostWork ||
           store_.overflows(mostApplicationsChecked) ||
           attempt_.terms.size() > attempt_.written.terms.size() + 4 * mostApplicationsChecked;
    if (cut_) return {};
    const State state = store_.stateOf(here.state);
    std::vector<Move> moves;
    for (const Transition& step : stepper_.successors(here.term, state)) {
      Move& move = moves.emplace_back(Move{{noTerm, here.state}});
      if (step.next != noTerm) move.to.term = store_.intern(step.next);
      if (!step.value.isNone())
        move.to.state = store_.updated(here.state, step.written, step.value);
      if (named) move.rules = stepper_.rulesOf(step);
    }
    cut_ = !Outcome{.halt = stepper_.obstacle()}.isKnown();
    return moves;
  }

  bool cut() const override { return cut_; }
  bool hidesDerivations() const override { return false; }
  bool hasRule(std::string_view name) const override {
    return std::any_of(rules_.begin(), rules_.end(),
                       [&](const StepRule& rule) { return rule.name == name; });
  }
  bool isFinal(Configuration here) override { return isValueKind(attempt_.terms.kind(here.term)); }

  std::vector<std::string> obstacles(Configuration here, const Narrator& /*narrator*/) override {
    from(here, false);
    const Halt halt = stepper_.obstacle() == Halt::None ? Halt::NoRule : stepper_.obstacle();
    return {reasonFor(attempt_.terms, {.halt = halt, .unset = stepper_.unsetVariable()})};
  }

 private:
  const StepsAttempt& attempt_;
  std::vector<StepRule> rules_;
  Stepper stepper_;
  Store store_;
  std::uint64_t work_ = 0;
  bool cut_ = false;
};

class FileTransitions final : public Transitions {
 public:
  FileTransitions(const StepsAttempt& attempt, const RuleSet& rules)
      : run_(attempt.terms, rules), search_(run_.search()) {
    startSearch(run_, attempt);
  }

  Store& store() override { return search_.store(); }

  std::vector<Move> from(Configuration here, bool named) override {
    const ProofSearch::Id goal = search_.goalOf(here);
    search_.solve(goal, 0);
    std::vector<Move> moves;
    for (auto answer = search_.goal(goal).firstAnswer; answer != ProofSearch::none;
         answer = search_.answer(answer).next) {
      Move& move = moves.emplace_back(Move{search_.answer(answer).to});
      if (move.to.state == noState) move.to.state = here.state;
      if (named) move.rules = rulesOf(answer);
    }
    return moves;
  }

  bool cut() const override { return search_.cut() != Halt::None; }
  bool hidesDerivations() const override { return search_.derivedTwice() || abridged_; }
  bool hasRule(std::string_view name) const override { return hasRuleNamed(run_.rules(), name); }
  bool isFinal(Configuration here) override {
    return run_.isValue(here.term) || run_.isTerminal(here);
  }

  std::vector<std::string> obstacles(Configuration here, const Narrator& narrator) override {
    const RuleNarrator words(run_, narrator);
    return words.obstacles(words.blockedGoal(search_.goalOf(here)));
  }

 private:
  std::vector<std::string_view> rulesOf(ProofSearch::Id answer) {
    constexpr std::size_t mostNamed = 200;
    std::vector<std::string_view> names;
    for (const auto& used : search_.flatten(answer, mostNamed)) {
      names.push_back(search_.headingOf(used.first).name);
    }
    abridged_ = abridged_ || names.size() == mostNamed;
    return names;
  }

  RuleRun run_;
  ProofSearch& search_;
  bool abridged_ = false;
};

}  // namespace

std::unique_ptr<Transitions> referenceTransitions(const StepsAttempt& attempt, Grain grain) {
  return std::make_unique<ReferenceTransitions>(attempt, grain);
}

std::unique_ptr<Transitions> transitionsBy(const StepsAttempt& attempt, const RuleSet& rules) {
  return std::make_unique<FileTransitions>(attempt, rules);
}

void startSearch(RuleRun& run, const StepsAttempt& attempt) {
  run.search().start(attempt.written.start.term, attempt.arbitrary, attempt.budget);
  run.search().limitApplications(mostApplicationsChecked);
}

bool hasRuleNamed(const RuleSet& rules, std::string_view name) {
  return std::any_of(rules.headings.begin(), rules.headings.end(),
                     [&](const RuleSet::Heading& heading) { return heading.name == name; });
}

}  // namespace impcheck
