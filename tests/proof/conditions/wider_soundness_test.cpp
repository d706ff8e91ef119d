// Conditions and derivations of generated programs, against the runs of those programs.

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>

#include "check/cases/assertion_judge.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/conditions/conditions.hpp"
#include "proof/hoare/derivation.hpp"
#include "proof/hoare/names_apart.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/relations/passed_states.hpp"
#include "support/soak.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

std::vector<Settings> widerSettings() {
  std::vector<Settings> all;
  for (const char* words :
       {"jumps,sugar,guards", "locals,procedures,arrays", "exceptions,jumps,division",
        "exceptions,procedures,division,locals",
        "division,choice,locals,sugar,jumps,exceptions,havoc,guards,io,arrays,procedures"}) {
    Settings& settings = all.emplace_back();
    applySetting(settings, "with", words);
    settings.errorsRaise = all.size() > 2;
    settings.forOnce = all.size() % 2 == 0 || all.size() == 5;
    settings.strictLogic = all.size() == 4;
  }
  return all;
}

/// One generated command at a time, with a condition, a number and a state.
class Trial {
 public:
  explicit Trial(const Settings& itsSettings) : settings(itsSettings) {}

  /// Some `skip`s become `halt`, which is never generated.
  bool draw(std::uint64_t index, std::uint64_t least) {
    if (!soak_.reaches(index, least)) return false;
    random = Random(soak_.seed(), index);
    if (!source_.draw(index + 500, drawn_)) return false;
    command = rebuild(terms, drawn_.bindings[0], [&](TermId, const Node& node) {
      const bool halts = settings.with.jumps && node.kind() == Kind::Skip && random.chance(15);
      return halts ? terms.make(Kind::Exit) : terms.add(node);
    });
    return true;
  }
  TermId condition() const { return drawn_.bindings[1]; }
  TermId number() const { return drawn_.bindings[2]; }
  State initial() const { return widened(drawn_.state); }
  State widened(State state) const {
    state.resize(terms.nameCount(), State::blank(settings));
    return state;
  }

  /// `command` with each of its commands replaced by its image.
  TermId mapped(const std::function<TermId(TermId)>& image) {
    std::vector<TermId> targets;
    forEachNode(terms, command, [&](TermId, const Node& node) {
      if (node.kind() == Kind::Assignment) targets.push_back(node.first());
    });
    return rebuild(terms, command, [&](TermId id, const Node& node) {
      const TermId part = terms.add(node);
      return terms.sortOf(part) == Sort::Com && std::ranges::count(targets, id) == 0 ? image(part)
                                                                                     : part;
    });
  }

  /// A triple whose annotations are all `true` or the drawn condition.
  Statement annotatedTriple(std::size_t percentOfLoops) {
    const std::size_t percent = random.oneOf(std::array<std::size_t, 3>{0, 25, 100});
    const auto assertion = [&] { return random.chance(percent) ? condition() : terms.truth(true); };
    const TermId post = percent > 0 ? condition() : terms.truth(true);
    Statement triple = partialTriple(percent == 100 ? post : terms.truth(true), command, post);
    triple.annotated = mapped([&](TermId part) {
      if (isLoop(terms.kind(part)) && random.chance(percentOfLoops)) {
        const std::size_t which = random.below(percentOfLoops == 100 ? 2 : 3);
        part = terms.make(Kind::Annotated, part, which == 2 ? terms.skip() : assertion(),
                          which == 1 ? terms.skip() : number());
      }
      return random.chance(20) ? terms.seq(part, terms.make(Kind::Assert, assertion())) : part;
    });
    return triple;
  }

  std::optional<Conditions> conditionsFor(const Statement& triple) {
    auto made = conditionsOf(terms, settings, triple, VarSet(space_.variables));
    auto* conditions = std::get_if<Conditions>(&made);
    const bool isUsable = conditions != nullptr && conditions->counters.size() <= 2;
    return isUsable ? std::optional(*conditions) : std::nullopt;
  }

  bool satisfies(const State& state, TermId assertion) {
    return judge_.evaluate(assertion, state, budget) == true;
  }
  bool isOpen(const State& state, TermId assertion) {
    return !judge_.evaluate(assertion, state, budget).has_value();
  }
  /// The outcomes stay in `outcomes`.
  Finding judge(const Statement& triple, const State& state) {
    outcomes.clear();
    if (!satisfies(state, triple.pre)) return Finding::Discarded;
    evaluator_->run(triple.left, state, budget, outcomes);
    return judge_.comparePostcondition(triple, outcomes, budget).finding;
  }
  bool ranOut() const { return outcomes.has(Ending::OutOfFuel); }
  std::vector<State> passedBy(TermId code, const State& state) {
    return statesPassed(terms, settings, code, state, budget).states;
  }

  Settings settings;
  /// With three values, each `havoc` tries the same ones wherever the run starts.
  Budget budget{.fuel = 6, .configurations = 200, .havocValues = 3};

 private:
  Soak soak_;
  CaseSpace space_ =
      spaceOf({{"c", Sort::Com}, {"b", Sort::Bexp}, {"a", Sort::Aexp}}, settings, 18);

 public:
  Terms terms = space_.terms;
  Random random{1, 0};
  TermId command = noTerm;
  Outcomes outcomes;

 private:
  CaseSource source_{space_, terms, soak_.seed()};
  Case drawn_;
  AssertionJudge judge_{terms, settings};
  std::unique_ptr<Evaluator> evaluator_ = makeReference(terms, settings, true);
};

constexpr std::size_t mostStates = 150;

void addNew(std::vector<State>& states, const State& state) {
  if (std::ranges::count(states, state) == 0) states.push_back(state);
}

/// Replaces each state by one for each of these values of a variable.
void vary(std::vector<State>& states, Var variable, const std::vector<Value>& values) {
  std::vector<State> varied;
  for (State state : states) {
    for (const Value& value : values) {
      state.valueOf(variable) = value;
      if (varied.size() <= mostStates) addNew(varied, state);
    }
  }
  states = varied;
}

/// `state` with each likely value for the made-up variables of a triple. `seen` has the states that
/// earlier values may come from.
std::vector<State> readingsOf(Trial& trial, const Conditions& all, const Statement& triple,
                              const State& state, const std::vector<State>& seen) {
  constexpr std::string_view earlier = "an earlier value of ";
  Terms& terms = trial.terms;
  VarSet mentioned = freeVariables(terms, triple.pre);
  mentioned.add(freeVariables(terms, triple.left));
  std::vector<State> states{state};
  std::vector<Value> counts;
  for (std::uint64_t i = 0; i <= trial.budget.fuel; ++i)
    counts.emplace_back(Integer(static_cast<std::int64_t>(i)));
  for (const Var counter : all.counters) {
    if (mentioned.contains(counter)) vary(states, counter, counts);
  }
  for (const auto& [variable, meaning] : all.glossary) {
    if (!mentioned.contains(variable) || !meaning.starts_with(earlier)) continue;
    const Var of = terms.intern(meaning.substr(earlier.size()));
    std::vector<Value> values;
    for (const State& each : seen) {
      if (std::ranges::count(values, each.valueOf(of)) == 0) values.push_back(each.valueOf(of));
    }
    vary(states, variable, values);
  }
  return states;
}

/// Follows the conditions from the initial state, each from where another has led. False if all of
/// them hold on the way.
bool someConditionMayFail(Trial& trial, const Conditions& all) {
  std::vector<State> states{trial.initial()};
  std::vector<State> seen = states;
  for (std::size_t known = 0; known != states.size() + seen.size();) {
    known = states.size() + seen.size();
    for (const State& state : std::vector(states)) {
      for (const Condition& condition : all.list) {
        std::vector<State> readings = readingsOf(trial, all, condition.triple, state, seen);
        if (readings.size() > mostStates || seen.size() > mostStates) return true;
        for (State& reading : readings) {
          if (condition.role == Condition::Role::Falls) {
            const Integer now = AssertionEvaluator(trial.terms, trial.settings)
                                    .number(condition.to.term, reading, trial.budget)
                                    .value;
            for (const Var old : all.oldValues) reading[old] = now.isNone() ? 0 : now;
          }
          const Finding finding = trial.judge(condition.triple, reading);
          if (finding <= Finding::Suspect || trial.isOpen(reading, condition.triple.pre))
            return true;
          if (finding == Finding::Discarded || condition.concernsEnding()) continue;
          const auto plain = [&](State reached) {
            for (const Var counter : all.counters) reached[counter] = 0;
            return reached;
          };
          for (const Outcome& outcome : trial.outcomes) {
            if (outcome.isFinal()) addNew(states, plain(outcome.state));
          }
          if (all.glossary.empty()) continue;
          for (const State& passed : trial.passedBy(condition.triple.left, reading))
            addNew(seen, plain(trial.widened(passed)));
        }
      }
    }
    if (states.size() > mostStates) return true;
  }
  return false;
}

/// The first failing triple that no condition accounts for, once `damage` is done to each.
std::string unexplainedTriple(const Settings& settings, int& failures,
                              const std::function<void(Trial&, Condition&)>& damage = {}) {
  Trial trial(settings);
  for (std::uint64_t i = 0; trial.draw(i, 1000); ++i) {
    Statement triple = trial.annotatedTriple(80);
    if (i % 2 == 0) triple.form = Statement::Form::TotalTriple;
    if (!hasAnnotations(trial.terms, triple.annotated) ||
        trial.judge(triple, trial.initial()) != Finding::Fails || trial.ranOut())
      continue;
    std::optional<Conditions> conditions = trial.conditionsFor(triple);
    if (!conditions) continue;
    for (Condition& condition : conditions->list) {
      if (damage) damage(trial, condition);
    }
    ++failures;
    if (!someConditionMayFail(trial, *conditions)) return print(trial.terms, triple);
  }
  return "";
}

TEST(WiderConditions, OneFailsWhereverTheTripleDoes) {
  for (const Settings& settings : widerSettings()) {
    int failures = 0;
    EXPECT_EQ(unexplainedTriple(settings, failures), "") << describe(settings.with);
    EXPECT_GT(failures, 80) << describe(settings.with);
  }
}

TEST(WiderConditions, CheckingAnAbruptEndingAgainstWhatItStartedFromShows) {
  const std::vector<Settings> all = widerSettings();
  for (const auto& [settings, turn] :
       {std::pair(all[0], "`break`"), {all[0], "`halt`"}, {all[2], "`throw"}}) {
    int failures = 0;
    const auto damage = [word = turn](Trial&, Condition& condition) {
      if (condition.turn.find(word) != std::string::npos && !condition.concernsEnding())
        condition.triple.post = condition.from.term;
    };
    EXPECT_NE(unexplainedTriple(settings, failures, damage), "") << turn;
  }
}

// So no assertion is blamed for a run that does not get there, and no such run is missed.
TEST(WiderConditions, ThePathsToAnAssertionAreJustTheRunsThatReachIt) {
  for (const Settings& settings : widerSettings()) {
    Trial trial(settings);
    Terms& terms = trial.terms;
    std::array<int, 2> counts{};
    for (std::uint64_t i = 0; trial.draw(i, 500); ++i) {
      std::size_t commands = 0;
      trial.mapped([&](TermId part) { return ++commands, part; });
      const std::size_t chosen = trial.random.below(commands);
      const auto marked = [&](TermId mark) {
        std::size_t place = 0;
        return trial.mapped(
            [&](TermId part) { return place++ == chosen ? terms.seq(mark, part) : part; });
      };
      const Integer signal(777'777);
      const TermId stop =
          terms.seq(terms.make(Kind::Print, terms.number(signal)), terms.make(Kind::Abort));
      Statement triple = partialTriple(terms.truth(true), marked(stop), terms.truth(true));
      trial.judge(triple, trial.initial());
      if (trial.ranOut()) continue;
      const bool reaches = std::ranges::any_of(trial.outcomes, [&](const Outcome& outcome) {
        return std::ranges::count(outcome.state.io().output(), Streams::Item(signal)) > 0;
      });
      triple.annotated = marked(terms.make(Kind::Assert, terms.truth(false)));
      const std::optional<Conditions> all = trial.conditionsFor(triple);
      if (!all) continue;
      std::array<bool, 2> fails{};
      for (const Condition& condition : all->list) {
        for (std::size_t real = 0; real < 2; ++real) {
          const Statement& asked = real == 1 ? condition.inRealRuns.value() : condition.triple;
          for (const State& state : readingsOf(trial, *all, asked, trial.initial(), {}))
            fails.at(real) = fails.at(real) || trial.judge(asked, state) == Finding::Fails;
        }
      }
      ASSERT_THAT(fails, testing::Each(reaches)) << print(terms, triple);
      ++counts.at(reaches ? 1 : 0);
    }
    EXPECT_THAT(counts, testing::Each(testing::Gt(20))) << describe(settings.with);
  }
}

/// Whether an implication of a derivation may be false in a state that its commands lead to.
bool someImplicationMayFail(Trial& trial, const HoareDerivation& derivation) {
  Terms& terms = trial.terms;
  const DerivationStep& last = derivation.back();
  const DerivationStep& root = last.rule == "renaming" ? derivation[last.premises[0]] : last;
  Flow flow(terms, trial.settings, root.conclusion.left);
  std::vector<State> states{trial.initial()};
  for (std::size_t i = 0; i < states.size(); ++i) {
    const State state = states[i];
    for (const DerivationStep& step : derivation) {
      const Statement& triple = step.conclusion;
      if (!trial.satisfies(state, triple.pre)) continue;
      if (states.size() > mostStates) return true;
      if (step.isImplication() && !trial.satisfies(state, triple.post)) return true;
      const Node node = terms[triple.left];
      const TermId code = node.kind() == Kind::Local ? bindingOf(terms, node.var(), node.first())
                                                     : flow.standingAlone(triple.left);
      for (const State& passed : trial.passedBy(code, state)) addNew(states, trial.widened(passed));
    }
  }
  return false;
}

/// The first derivation of a failing triple whose implications all hold, if those that `forgetful`
/// rests on are left out.
std::string unexplainedDerivation(const Settings& settings, int& failures,
                                  std::string_view forgetful = "") {
  Trial trial(settings);
  for (std::uint64_t i = 0; trial.draw(i, 700); ++i) {
    const Statement triple = trial.annotatedTriple(100);
    if (trial.judge(triple, trial.initial()) != Finding::Fails || trial.ranOut()) continue;
    auto derivation = derive(trial.terms, settings, triple.pre, triple.annotated, triple.post);
    if (!derivation) continue;
    for (const DerivationStep& step : *derivation) {
      for (const std::size_t place : step.premises) {
        DerivationStep& premise = derivation->at(place);
        if (step.rule == forgetful && premise.isImplication())
          premise.conclusion.post = trial.terms.truth(true);
      }
    }
    ++failures;
    if (!someImplicationMayFail(trial, *derivation)) return print(trial.terms, *derivation);
  }
  return "";
}

TEST(WiderDerivations, AnImplicationFailsWhereverTheTripleDoes) {
  int failures = 0;
  for (const Settings& settings : widerSettings())
    EXPECT_EQ(unexplainedDerivation(settings, failures), "");
  EXPECT_GT(failures, 200);
  EXPECT_NE(unexplainedDerivation(widerSettings().front(), failures, "for"), "");
}

}  // namespace
}  // namespace impcheck
