#include "courses/derivations/transitions.hpp"

#include <algorithm>

#include "explain/rule_outcome_formatter.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/functions/any_order.hpp"

namespace impcheck {
namespace {

// A search keeps about 60 bytes for each application of a rule.
constexpr std::uint64_t mostApplicationsChecked = 2'000'000;

/// What the relations of the reference share: a table, and limits on their work.
class BuiltInTransitions : public Transitions {
 public:
  explicit BuiltInTransitions(const StepsAttempt& attempt)
      : attempt_(attempt), table_(attempt.terms, attempt.settings) {
    table_.start(attempt.written.start.term, attempt.arbitrary);
  }

  ConfigurationTable& table() final { return table_; }
  bool cut() const final { return cut_; }
  bool hidesDerivations() const final { return false; }

  std::vector<Move> from(Configuration here, bool named) final {
    constexpr std::uint64_t mostWork = 32 * mostApplicationsChecked;
    work_ += table_.sizeOf(here.term);
    cut_ = cut_ || work_ + 4 * table_.wordsHandled() > mostWork ||
           table_.overflows(mostApplicationsChecked) ||
           attempt_.terms.size() > attempt_.written.terms.size() + 4 * mostApplicationsChecked;
    if (cut_) return {};
    const State state = table_.stateOf(here.state);
    std::vector<Move> moves = successors(here, state, named);
    cut_ = !obstacle().isKnown();
    return moves;
  }

  bool isFinal(Configuration here) final {
    const bool isResult = isValueKind(attempt_.terms.kind(here.term)) ||
                          completionOf(attempt_.terms, here.term) != Completion::Normal;
    return isResult && from(here, false).empty() && !cut_;
  }

  std::vector<std::string> obstacles(Configuration here,
                                     const OutcomeFormatter& /*formatter*/) final {
    from(here, false);
    return {reasonFor(attempt_.terms,
                      obstacle().isFinal() ? Outcome{.halt = Halt::NoRule} : obstacle())};
  }

 protected:
  virtual std::vector<Move> successors(Configuration here, const State& state, bool named) = 0;
  /// Why the last call of `successors` missed a step, if it did.
  virtual Outcome obstacle() const = 0;
  const Budget& budget() const { return attempt_.budget; }

 private:
  const StepsAttempt& attempt_;
  ConfigurationTable table_;
  std::uint64_t work_ = 0;
  bool cut_ = false;
};

/// The steps of the reference, between the configurations of any table.
class ReferenceSteps {
 public:
  ReferenceSteps(const StepsAttempt& attempt, Grain grain)
      : attempt_(attempt),
        rules_(stepRules(grain)),
        stepper_(attempt.terms, attempt.settings, rules_),
        hasHavoc_(contains(attempt.terms, attempt.written.start.term, Kind::Havoc)) {
    stepper_.start(attempt.written.start.term, attempt.budget);
  }

  /// What one step of `havoc` takes shows in the next state, or as the value of a local.
  void aimAt(const ConfigurationTable& table, Configuration target) {
    if (!hasHavoc_) return;
    std::vector<Integer> numbers;
    for (const Value& value : table.stateOf(target.state).slots()) {
      if (!value.isArray() && !value.number().isNone()) numbers.push_back(value.number());
    }
    for (const Streams::Item& item : table.stateOf(target.state).io().output()) {
      if (const Integer* number = std::get_if<Integer>(&item)) numbers.push_back(*number);
    }
    const Terms& terms = attempt_.terms;
    if (target.term != noTerm) {
      forEachNode(terms, target.term, [&](TermId, const Node& node) {
        if (node.kind() != Kind::Num) return;
        numbers.insert(numbers.end(), {terms.valueOf(node), -terms.valueOf(node)});
      });
    }
    State guide;
    guide.io() = Streams({}, std::move(numbers));
    stepper_.start(attempt_.written.start.term, attempt_.budget, guide);
  }
  bool hasSampled() const { return stepper_.hasSampled(); }

  bool hasRule(std::string_view name) const {
    return std::ranges::any_of(rules_,
                               [&](const StepRule& rule) {
                                 return rule.name == name ||
                                        std::ranges::count(rule.variants, name) > 0;
                               }) ||
           (name == "raise" && attempt_.settings.errorsRaise);
  }

  std::vector<Transitions::Move> from(ConfigurationTable& table, Configuration here,
                                      const State& state, bool named) {
    std::vector<Transitions::Move> moves;
    for (const Transition& step : stepper_.successors(here.term, state)) {
      Transitions::Move& move = moves.emplace_back(Transitions::Move{{noTerm, here.state}});
      if (step.next != noTerm) move.to.term = table.intern(step.next);
      if (step.after != nullptr) move.to.state = table.intern(*step.after);
      if (!step.value.isNone())
        move.to.state = table.updated(move.to.state, step.written, step.value);
      if (named) move.rules = stepper_.rulesOf(step);
    }
    return moves;
  }

  Outcome obstacle() const {
    return {.halt = stepper_.obstacle(), .unset = stepper_.unsetVariable()};
  }

 private:
  const StepsAttempt& attempt_;
  std::vector<StepRule> rules_;
  Stepper stepper_;
  bool hasHavoc_;
};

class ReferenceTransitions final : public BuiltInTransitions {
 public:
  ReferenceTransitions(const StepsAttempt& attempt, Grain grain)
      : BuiltInTransitions(attempt), steps_(attempt, grain) {}

  bool hasRule(std::string_view name) const override { return steps_.hasRule(name); }
  void aimAt(Configuration target) override { steps_.aimAt(table(), target); }
  bool hasSampled() const override { return steps_.hasSampled(); }

 private:
  std::vector<Move> successors(Configuration here, const State& state, bool named) override {
    return steps_.from(table(), here, state, named);
  }

  Outcome obstacle() const override { return steps_.obstacle(); }

  ReferenceSteps steps_;
};

class NormalOrderTransitions final : public BuiltInTransitions {
 public:
  explicit NormalOrderTransitions(const StepsAttempt& attempt)
      : BuiltInTransitions(attempt), order_(attempt.terms, attempt.settings) {}

  bool hasRule(std::string_view name) const override {
    constexpr std::array names{"beta", "let", "var", "neg", "add", "sub", "mul", "div", "mod"};
    return std::ranges::find(names, name) != names.end();
  }

 private:
  std::vector<Move> successors(Configuration here, const State& state, bool /*named*/) override {
    const auto& steps = order_.steps(here.term, &state, budget(), 1);
    constexpr std::size_t largestReduced = 5000;  // a call can square the size
    tooLarge_ = !steps.empty() && table().sizeOf(here.term) > largestReduced;
    if (steps.empty() || tooLarge_) return {};
    return {{{table().intern(steps[0].next), here.state}, {steps[0].rule}}};
  }
  Outcome obstacle() const override {
    return tooLarge_ ? Outcome{.halt = Halt::TermSize} : order_.obstacle();
  }

  AnyOrder order_;
  bool tooLarge_ = false;
};

class FileTransitions final : public Transitions {
 public:
  FileTransitions(const StepsAttempt& attempt, const RuleSet& rules, bool borrows)
      : attempt_(attempt), run_(attempt.terms, rules), search_(run_.search()), borrows_(borrows) {
    startSearch(run_, attempt);
  }

  ConfigurationTable& table() override { return search_.table(); }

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
    return moves.empty() && borrows_ ? movesLacking(here, named) : moves;
  }

  std::optional<Kind> missingRule(Configuration here) override {
    return movesLacking(here, false).empty() ? std::nullopt
                                             : run_.missingRule(search_.goalOf(here));
  }

  bool cut() const override {
    return search_.cut() != Halt::None || (reference_ && !reference_->obstacle().isKnown());
  }
  bool hidesDerivations() const override { return search_.derivedTwice() || abridged_; }
  bool hasRule(std::string_view name) const override { return hasRuleNamed(run_.rules(), name); }
  bool isFinal(Configuration here) override {
    return run_.isValue(here.term) || run_.isTerminal(here);
  }

  std::vector<std::string> obstacles(Configuration here,
                                     const OutcomeFormatter& formatter) override {
    const RuleOutcomeFormatter words(run_, formatter);
    return words.obstacles(words.blockedGoal(search_.goalOf(here)));
  }

 private:
  /// The reference's steps, if the rules are blocked because some construct has no rule.
  std::vector<Move> movesLacking(Configuration here, bool named) {
    if (cut() || !run_.missingRule(search_.goalOf(here))) return {};
    const Grain grain = run_.rules().lacksRuleFor(Kind::Add) ? Grain::Statement : Grain::Operator;
    if (!reference_) reference_.emplace(attempt_, grain);
    const State state = table().stateOf(here.state);
    return reference_->from(table(), here, state, named);
  }

  std::vector<std::string_view> rulesOf(ProofSearch::Id answer) {
    constexpr std::size_t mostNamed = 200;
    std::vector<std::string_view> names;
    for (const auto& used : search_.flatten(answer, mostNamed)) {
      names.push_back(search_.headingOf(used.first).name);
    }
    abridged_ = abridged_ || names.size() == mostNamed;
    return names;
  }

  const StepsAttempt& attempt_;
  RuleRun run_;
  ProofSearch& search_;
  bool borrows_;
  std::optional<ReferenceSteps> reference_;
  bool abridged_ = false;
};

}  // namespace

std::unique_ptr<Transitions> referenceTransitions(const StepsAttempt& attempt, Grain grain) {
  return std::make_unique<ReferenceTransitions>(attempt, grain);
}

std::unique_ptr<Transitions> normalOrderTransitions(const StepsAttempt& attempt) {
  return std::make_unique<NormalOrderTransitions>(attempt);
}

std::unique_ptr<Transitions> transitionsBy(const StepsAttempt& attempt, const RuleSet& rules,
                                           bool borrows) {
  return std::make_unique<FileTransitions>(attempt, rules, borrows);
}

void startSearch(RuleRun& run, const StepsAttempt& attempt) {
  run.search().start(attempt.written.start.term, attempt.arbitrary, attempt.budget);
  run.search().limitApplications(mostApplicationsChecked);
}

bool hasRuleNamed(const RuleSet& rules, std::string_view name) {
  return std::ranges::any_of(rules.headings,
                             [&](const RuleSet::Heading& heading) { return heading.name == name; });
}

}  // namespace impcheck
