#include "properties/rule_checkers.hpp"

#include <deque>

#include "check/cases/comparison.hpp"
#include "explain/rule_outcome_formatter.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {
namespace {

using Id = RuleRun::Id;

/// The runs of one rule set, with the outcomes of the last.
struct Contender {
  Contender(Terms& terms, const RuleSet& rules, std::size_t setIndex)
      : run(terms, rules), set(setIndex) {}

  bool isBigStep() const { return run.rules().style == Style::BigStep; }
  std::size_t placeOf(const Outcome* focus) const {
    return focus == nullptr ? 0 : static_cast<std::size_t>(focus - outcomes.begin());
  }
  Side side(const OutcomeFormatter& formatter, std::string label, TermId term,
            const Outcome* focus) {
    return RuleOutcomeFormatter(run, formatter).side(std::move(label), term, outcomes, focus);
  }

  /// Adds to a witness how an outcome came about, and a command that shows it again.
  void account(const OutcomeFormatter& formatter, const std::string& label, TermId term,
               const State& state, const Outcome* focus, Witness& witness) {
    const RuleOutcomeFormatter words(run, formatter);
    const std::size_t place = placeOf(focus);
    if (std::string text = words.account(place); !text.empty()) {
      witness.details.emplace_back(label, std::move(text));
    }
    const RuleRun::End end = run.ends()[place];
    if (outcomes.begin()[place].halt == Halt::NoRule && end.step == ProofSearch::none) {
      std::string text;
      for (const std::string& line :
           words.obstacles(words.blockedGoal(run.visits()[end.visit].goal))) {
        text += (text.empty() ? "" : "\n") + line;
      }
      witness.details.emplace_back("because", std::move(text));
    }
    witness.replay.push_back(replay(formatter, term, state));
  }

  std::string replay(const OutcomeFormatter& formatter, TermId term, const State& state) const {
    return formatter.replay(term, state,
                            "--rules " + shellWord(run.rules().name) +
                                (isBigStep() ? " --show tree" : " --show steps"));
  }

  RuleRun run;
  std::size_t set;
  Outcomes outcomes;
};

/// `left === right`, as far as a big-step relation can tell: it shows that one run is stuck or
/// endless only if no run ends.
Comparison compareResults(const Outcomes& left, const Outcomes& right) {
  const Outcome* onlyLeft = left.missingFrom(right, {});
  const Outcome* onlyRight = right.missingFrom(left, {});
  if (onlyLeft != nullptr && right.complete()) return {Finding::Fails, onlyLeft, onlyRight};
  if (onlyRight != nullptr && left.complete()) return {Finding::Fails, nullptr, onlyRight};
  if (!left.complete() || !right.complete()) return {Finding::Undecided};
  if (left.has(Ending::Final) || left.has(Ending::Diverges) == right.has(Ending::Diverges))
    return {};
  return {Finding::Fails, left.find(Ending::Diverges), right.find(Ending::Diverges)};
}

bool readsState(const Terms& terms, TermId term) {
  const Node node = terms[term];
  if (terms.sortOf(term) != Sort::Com) return !freeVariables(terms, term).empty();
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    if (readsState(terms, node.child(i))) return true;
  }
  return false;
}

class RuleChecker : public CaseChecker {
 public:
  RuleChecker(Terms& terms, const RuleCheckerContext& context) : terms_(terms), context_(context) {
    for (std::size_t i = 0; i < context.sets.size(); ++i) addContender(i);
  }
  RuleChecker(const RuleChecker&) = delete;
  RuleChecker& operator=(const RuleChecker&) = delete;
  ~RuleChecker() override {
    const std::lock_guard lock(log().mutex);
    for (Contender& each : contenders_) {
      const std::vector<std::uint64_t>& fired = each.run.search().fired();
      for (std::size_t i = 0; i < fired.size(); ++i) log().fired[each.set][i] += fired[i];
    }
  }

  CaseResult judge(const Case& tried, const Budget& budget) final {
    // Generators fall back on `skip` where nothing else fits, even if the rules do not have it.
    if (!context_.constructs.has(Kind::Skip) &&
        contains(terms_, tried.bindings.back(), Kind::Skip)) {
      return {Finding::Discarded};
    }
    if (context_.onlyClosed && readsState(terms_, tried.bindings.back()))
      return {Finding::Discarded};
    for (Contender& each : contenders_) {
      each.run.search().countFirings(budget.fuel == context_.countedFuel);
    }
    const Finding finding = check(tried, budget);
    return {finding, contenders_.back().outcomes.looped()};
  }

  void explain(const Case& tried, const Budget& /*budget*/, const OutcomeFormatter& formatter,
               Witness& witness) final {
    log().witnessNodes = sizeOf(terms_, tried.bindings.back());
    describe(tried, formatter, witness);
  }

 protected:
  virtual Finding check(const Case& tried, const Budget& budget) = 0;
  /// Fills in a witness from what the last `check` left.
  virtual void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) = 0;

  Terms& terms() const { return terms_; }
  RuleLog& log() const { return *context_.log; }
  const RuleCheckerContext& context() const { return context_; }
  void addContender(std::size_t set) { contenders_.emplace_back(terms_, *context_.sets[set], set); }
  Contender& first() { return contenders_.front(); }
  Contender& last() { return contenders_.back(); }
  std::string name() const { return shortNameOf(*context_.sets[0]); }

  void blame(Id goal) {
    const ProofSearch& search = first().run.search();
    RuleLog::Culprit& kept = log().culprit;
    kept.term = copyTerm(terms_, search.goal(goal).from.term, kept.terms);
    kept.state = search.table().stateOf(search.goal(goal).from.state);
  }

  bool hasChoices() const {
    return context_.constructs.has(Kind::Choice) || context_.constructs.has(Kind::Par);
  }
  Comparison compare(const Outcomes& left, const Outcomes& right) const {
    const bool resultsOnly =
        std::any_of(contenders_.begin(), contenders_.end(), [&](const Contender& each) {
          // A search that has a result and goes on may well have no other, so it is no suspect.
          return each.isBigStep() &&
                 (hasChoices() || (each.outcomes.has(Ending::Final) && !each.outcomes.complete()));
        });
    const bool ofFunctions = left.front().function && right.front().function;
    return resultsOnly && !ofFunctions ? compareResults(left, right)
                                       : compareEquivalent(left, right);
  }

 private:
  Terms& terms_;
  RuleCheckerContext context_;
  std::deque<Contender> contenders_;  // which cannot be moved
};

class DeterminismOfRules : public RuleChecker {
 public:
  using RuleChecker::RuleChecker;

 protected:
  Finding check(const Case& tried, const Budget& budget) override {
    first().run.run(tried.bindings[0], tried.state, budget, first().outcomes, {.onlyFork = true});
    if (!first().run.search().forks().empty()) return Finding::Fails;
    return first().outcomes.complete() ? Finding::Holds : Finding::Undecided;
  }
  virtual Id fork() {
    const ProofSearch& search = first().run.search();
    const auto nodes = [&](Id goal) { return search.table().sizeOf(search.goal(goal).from.term); };
    return *std::min_element(search.forks().begin(), search.forks().end(),
                             [&](Id a, Id b) { return nodes(a) < nodes(b); });
  }

  void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) final {
    Contender& rules = first();
    const ProofSearch& search = rules.run.search();
    const RuleOutcomeFormatter words(rules.run, formatter);
    const Id goal = fork();
    const ProofSearch::Goal forked = search.goal(goal);
    witness.difference =
        words.goal(goal) + " has more than one " + (rules.isBigStep() ? "result" : "successor");
    Id one = forked.firstAnswer;
    Id other = search.answer(one).next;
    if (search.headingOf(other).line < search.headingOf(one).line) std::swap(one, other);
    witness.details = {{"first", words.derivation(one)}, {"second", words.derivation(other)}};
    blame(goal);

    // The two derivations may or may not lead to different outcomes.
    const TermId term = tried.bindings[0];
    rules.run.run(term, tried.state, {.fuel = context().countedFuel, .configurations = 1000},
                  rules.outcomes);
    witness.sides = {rules.side(formatter, name(), term, rules.outcomes.find(Ending::Final))};
    witness.replay = {rules.replay(formatter, term, tried.state)};
  }
};

class Fork final : public DeterminismOfRules {
 public:
  using DeterminismOfRules::DeterminismOfRules;

 private:
  Finding check(const Case& tried, const Budget& budget) override {
    root_ = first().run.solve(tried.bindings[0], tried.state, budget);
    const std::vector<Id>& forks = first().run.search().forks();
    return std::count(forks.begin(), forks.end(), root_) > 0 ? Finding::Fails : Finding::Holds;
  }
  Id fork() override { return root_; }

  Id root_ = ProofSearch::none;
};

class ProgressOfRules : public RuleChecker {
 public:
  using RuleChecker::RuleChecker;

 protected:
  const Outcome* halted() {
    const Contender& rules = first();
    if (const Outcome* stuck = rules.outcomes.find(Ending::Stuck)) return stuck;
    // Where the search for a step only goes round in a circle, there is no step.
    const Outcome* endless = rules.isBigStep() ? nullptr : rules.outcomes.find(Ending::Diverges);
    return endless != nullptr && rules.run.ends()[rules.placeOf(endless)].step == ProofSearch::none
               ? endless
               : nullptr;
  }

  Finding check(const Case& tried, const Budget& budget) override {
    first().run.run(tried.bindings[0], tried.state, budget, first().outcomes);
    if (halted() != nullptr) return blameForHalt(tried, budget);
    return first().outcomes.complete() ? Finding::Holds : Finding::Undecided;
  }

  void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) override {
    Contender& rules = first();
    const Id goal = rules.run.visits()[rules.run.ends()[rules.placeOf(halted())].visit].goal;
    witness.sides = {rules.side(formatter, name(), tried.bindings[0], halted())};
    witness.difference =
        RuleOutcomeFormatter(rules.run, formatter).goal(goal) +
        (rules.isBigStep() ? " has no final result" : " is not final, and has no successor");
    rules.account(formatter, "by", tried.bindings[0], tried.state, halted(), witness);
    blame(RuleOutcomeFormatter(rules.run, formatter).blockedGoal(goal));
  }

 private:
  /// `1 2` is rightly stuck. So with functions, the rules are to blame only if there is a result.
  Finding blameForHalt(const Case& tried, const Budget& budget) {
    if (!hasFunctionForms(terms(), tried.bindings[0])) return Finding::Fails;
    if (!reference_) reference_ = makeReference(terms(), first().run.rules().settings, false);
    reference_->run(tried.bindings[0], tried.state, budget, expected_);
    if (expected_.has(Ending::Final)) return Finding::Fails;
    return expected_.has(Ending::Stuck) ? Finding::Holds : Finding::Undecided;
  }

  std::unique_ptr<Evaluator> reference_;
  Outcomes expected_;
};

class DeadEnd final : public ProgressOfRules {
 public:
  using ProgressOfRules::ProgressOfRules;

 private:
  Finding check(const Case& tried, const Budget& budget) override {
    const bool stuck = ProgressOfRules::check(tried, budget) == Finding::Fails;
    return stuck && first().run.visits().size() == 1 ? Finding::Fails : Finding::Holds;
  }
};

/// Two runs by rules that should have the same outcomes.
class PairOfRuns : public RuleChecker {
 public:
  using RuleChecker::RuleChecker;

 protected:
  Finding checkPair(TermId left, TermId right, const State& state, const Budget& budget) {
    left_ = left;
    right_ = right;
    first().run.run(left, state, budget, first().outcomes);
    last().run.run(right, state, budget, last().outcomes);
    return compare(first().outcomes, last().outcomes).finding;
  }

  void describePair(const std::string& left, const std::string& right, const State& state,
                    const OutcomeFormatter& formatter, Witness& witness) {
    const Comparison found = compare(first().outcomes, last().outcomes);
    showComparison(formatter, first().side(formatter, left, left_, found.left),
                   last().side(formatter, right, right_, found.right), found, witness);
    first().account(formatter, left, left_, state, found.left, witness);
    last().account(formatter, right, right_, state, found.right, witness);
  }

 private:
  TermId left_ = noTerm;
  TermId right_ = noTerm;
};

class TwoSets final : public PairOfRuns {
 public:
  using PairOfRuns::PairOfRuns;

 private:
  Finding check(const Case& tried, const Budget& budget) override {
    return checkPair(tried.bindings[0], tried.bindings[0], tried.state, budget);
  }
  void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) override {
    const std::string other = shortNameOf(last().run.rules());
    const bool alike = other == name();
    describePair(alike ? "first" : name(), alike ? "second" : other, tried.state, formatter,
                 witness);
  }
};

class UnfoldingOfRules final : public PairOfRuns {
 public:
  UnfoldingOfRules(Terms& terms, const RuleCheckerContext& context) : PairOfRuns(terms, context) {
    addContender(0);
  }

 private:
  Finding check(const Case& tried, const Budget& budget) override {
    const TermId loop = terms().make(Kind::While, tried.bindings[0], tried.bindings[1]);
    const TermId again = terms().seq(tried.bindings[1], loop);
    return checkPair(loop, terms().make(Kind::If, tried.bindings[0], again, terms().skip()),
                     tried.state, budget);
  }
  void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) override {
    describePair("the loop", "unfolded", tried.state, formatter, witness);
  }
};

class AgainstReference final : public RuleChecker {
 public:
  AgainstReference(Terms& terms, const RuleCheckerContext& context)
      : RuleChecker(terms, context),
        reference_(makeReference(terms, context.sets[0]->settings, hasChoices())) {}

 private:
  Finding check(const Case& tried, const Budget& budget) override {
    reference_->run(tried.bindings[0], tried.state, budget, expected_);
    first().run.run(tried.bindings[0], tried.state, budget, first().outcomes);
    return compare(expected_, first().outcomes).finding;
  }

  void describe(const Case& tried, const OutcomeFormatter& formatter, Witness& witness) override {
    const TermId term = tried.bindings[0];
    const Comparison found = compare(expected_, first().outcomes);
    showComparison(formatter, formatter.side("reference", term, expected_, found.left),
                   first().side(formatter, name(), term, found.right), found, witness);
    witness.replay = {formatter.replay(term, tried.state, "")};
    first().account(formatter, "by", term, tried.state, found.right, witness);
  }

  std::unique_ptr<Evaluator> reference_;
  Outcomes expected_;
};

}  // namespace

std::unique_ptr<CaseChecker> makeRuleDeterminism(Terms& terms, const RuleCheckerContext& context) {
  return std::make_unique<DeterminismOfRules>(terms, context);
}

std::unique_ptr<CaseChecker> makeRuleFork(Terms& terms, const RuleCheckerContext& context) {
  return std::make_unique<Fork>(terms, context);
}

std::unique_ptr<CaseChecker> makeRuleProgress(Terms& terms, const RuleCheckerContext& context) {
  return std::make_unique<ProgressOfRules>(terms, context);
}

std::unique_ptr<CaseChecker> makeRuleDeadEnd(Terms& terms, const RuleCheckerContext& context) {
  return std::make_unique<DeadEnd>(terms, context);
}

std::unique_ptr<CaseChecker> makeRuleAgreement(Terms& terms, const RuleCheckerContext& context) {
  if (context.sets.size() > 1) return std::make_unique<TwoSets>(terms, context);
  return std::make_unique<AgainstReference>(terms, context);
}

std::unique_ptr<CaseChecker> makeRuleUnfolding(Terms& terms, const RuleCheckerContext& context) {
  return std::make_unique<UnfoldingOfRules>(terms, context);
}

std::string shortNameOf(const RuleSet& set) {
  std::string name = set.name.substr(set.name.rfind('/') + 1);
  constexpr std::string_view extension = ".rules";
  if (name.size() > extension.size() && name.ends_with(extension)) {
    name.resize(name.size() - extension.size());
  }
  return name;
}

}  // namespace impcheck
