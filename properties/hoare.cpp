#include <fmt/core.h>

#include "check/cases/assertion_judge.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"
#include "semantics/relations/passed_states.hpp"

namespace impcheck {
namespace {

/// Judges triples in single states.
class TripleChecker : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 protected:
  /// What the runs of a triple's command show of its postcondition. They stay in `outcomes`.
  Comparison runs(const Statement& triple, const State& state, const Budget& budget,
                  Outcomes& outcomes) {
    semantics().front().evaluator->run(triple.left, state, budget, outcomes);
    return assertions_.comparePostcondition(triple, outcomes, budget);
  }
  /// The same, and what they show of its postconditions for abrupt endings.
  Comparison runs(const Judgement& judgement, const State& state, const Budget& budget,
                  Outcomes& outcomes) {
    Comparison worst = runs(static_cast<const Statement&>(judgement), state, budget, outcomes);
    for (const Outcome& outcome : outcomes) {
      if (worst.finding == Finding::Fails || outcome.ending() != Ending::Raised) continue;
      const bool throws = outcome.completion == Completion::Throw;
      const auto post = judgement.abrupt.find(
          {outcome.completion, throws ? outcome.exception : unnamedException});
      if (post == judgement.abrupt.end()) continue;
      const std::optional<bool> met = satisfied(post->second, outcome.state, budget);
      if (met != true) worst = {met ? Finding::Fails : Finding::Undecided, &outcome};
    }
    return worst;
  }
  std::optional<bool> satisfied(TermId assertion, const State& state, const Budget& budget) {
    return assertions_.evaluate(assertion, state, budget);
  }
  void showRun(TermId command, const State& state, const Outcomes& outcomes, const Outcome* focus,
               Witness& witness) const {
    witness.sides = {formatter().side("program", command, outcomes, focus)};
    witness.replay = {formatter().replay(command, state, "--show steps")};
  }

 private:
  AssertionJudge assertions_{terms(), settings()};
};

/// Validity cannot be tested, but its contrapositive can: where the conclusion of one of these
/// rules fails, a premise fails from some state that the failing run goes through.
class Soundness final : public TripleChecker {
 public:
  using TripleChecker::TripleChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const std::vector<TermId>& the = tried.bindings;
    const RuleLetters letters{the[0], the[1], the[2], the[3], terms()[the[4]].var(),
                              the[5], the[6], the[7], the[8], settings()};
    for (const HoareRule& rule : subject().hoareRules) {
      if (rule.extension != nullptr && !(settings().with.*rule.extension)) continue;
      const RuleInstance instance = rule.instance(terms(), letters);
      const Judgement& conclusion = instance.conclusion;
      const std::optional<bool> starts = satisfied(conclusion.pre, tried.state, budget);
      if (!starts) note(Finding::Undecided);
      if (starts != true) continue;
      const Comparison comparison = runs(conclusion, tried.state, budget, outcomes_);
      noteRun(outcomes_);
      const bool fails = comparison.finding == Finding::Fails;
      Witness* witness = note(fails ? blame(instance, tried.state, budget) : comparison.finding);
      if (witness == nullptr) continue;
      showRun(conclusion.left, tried.state, outcomes_, comparison.left, *witness);
      witness->difference = fmt::format("the {} rule gives {}, which fails here", rule.name,
                                        print(terms(), conclusion));
      for (const Judgement& premise : instance.premises) {
        witness->details.emplace_back(
            "premise", print(terms(), premise) + "   holds from every state of this run");
      }
    }
  }

  /// `Holds` if a premise is to blame for the conclusion's failure, and `Fails` if the rule is.
  Finding blame(const RuleInstance& instance, const State& initial, const Budget& budget) {
    if (instance.premises.empty()) return Finding::Fails;
    const PassedStates passed =
        statesPassed(terms(), settings(), instance.conclusion.left, initial, budget);
    bool certain = passed.complete;
    for (State state : passed.states) {
      state.resize(terms().nameCount(), State::blank(settings()));  // a premise may have new names
      for (const Judgement& premise : instance.premises) {
        const std::optional<bool> starts = satisfied(premise.pre, state, budget);
        if (starts == false) continue;
        const Finding finding = runs(premise, state, budget, premiseOutcomes_).finding;
        if (finding == Finding::Fails && starts == true) return Finding::Holds;
        certain = certain && finding == Finding::Holds && premiseOutcomes_.complete();
      }
    }
    return certain ? Finding::Fails : Finding::Undecided;
  }

  Outcomes outcomes_;
  Outcomes premiseOutcomes_;
};

/// `{A} c {B}` is valid exactly when A implies wp, for every A, if and only if wp is satisfied in
/// exactly the states from which c establishes B. That is what each case tries, in one state.
class Completeness final : public TripleChecker {
 public:
  using TripleChecker::TripleChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    for (const Correctness correctness : {Correctness::Partial, Correctness::Total}) {
      Statement triple = partialTriple(noTerm, tried.bindings[0], tried.bindings[1]);
      if (correctness == Correctness::Total) triple.form = Statement::Form::TotalTriple;
      const std::optional<TermId> weakest =
          subject().weakestPrecondition(terms(), settings(), triple.left, triple.post, correctness);
      const auto admits = weakest ? satisfied(*weakest, tried.state, budget) : std::nullopt;
      const Comparison comparison = runs(triple, tried.state, budget, outcomes_);
      const bool establishes = comparison.finding == Finding::Holds;
      // Another value for a `havoc`, or another input, may be what the precondition excludes.
      const bool sawAll = outcomes_.complete() && !contains(terms(), triple.left, Kind::Read);
      if (!weakest || !admits || (!establishes && comparison.finding != Finding::Fails) ||
          (establishes && !*admits && !sawAll)) {
        note(Finding::Undecided);
      } else if (Witness* witness = *admits == establishes ? nullptr : note(Finding::Fails)) {
        triple.pre = *weakest;
        showRun(triple.left, tried.state, outcomes_, comparison.left, *witness);
        witness->difference = establishes ? "the precondition is not the weakest: it is not "
                                            "satisfied here, yet the postcondition is established"
                                          : "the precondition is satisfied, yet the triple fails";
        witness->details.emplace_back("triple", print(terms(), triple));
      }
    }
  }

  Outcomes outcomes_;
};

}  // namespace

Property hoareSoundnessProperty() {
  return {"hoare-soundness",
          "each of the six proof rules takes valid triples to a valid triple",
          {{"A", Sort::Assn},
           {"B", Sort::Assn},
           {"A2", Sort::Assn},
           {"B2", Sort::Assn},
           {"v", Sort::Var},
           {"a", Sort::Aexp},
           {"b", Sort::Bexp},
           {"c1", Sort::Com},
           {"c2", Sort::Com}},
          PropertyChecker::make<Soundness>};
}

Property hoareCompletenessProperty() {
  return {.name = "hoare-completeness",
          .statement =
              "a triple about a loop-free command is valid exactly when its precondition "
              "implies the weakest one",
          .given = {{"c", Sort::Com}, {"B", Sort::Assn}},
          .makeChecker = PropertyChecker::make<Completeness>,
          .narrow = [](Settings& settings) { settings.with.par = false; },
          .loopFree = true};
}

}  // namespace impcheck
