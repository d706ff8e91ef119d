#include "proof/conditions/conditions.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "check/cases/statement_runner.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/rules.hpp"
#include "semantics/relations/passed_states.hpp"
#include "support/claims.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

using Role = Condition::Role;
using testing::ElementsAre;

std::vector<std::string> conditionsIn(const std::string& triple) {
  Claim claim = claimOf(triple);
  const Conditions conditions = std::get<Conditions>(
      conditionsOf(claim.terms, claim.settings, claim.statement, claim.concreteVariables()));
  std::vector<std::string> lines;
  for (const Condition& each : conditions.list) {
    lines.push_back(std::string(nameOf(each.role)) + " " + print(claim.terms, each.triple));
  }
  return lines;
}

TEST(Conditions, ALoopGivesEntryPreservationAndExit) {
  EXPECT_THAT(conditionsIn("{n >= 0} i := 0; while i < n invariant i <= n variant n - i do "
                           "(i := i + 1); r := i {r = n}"),
              ElementsAre("entry {n >= 0} i := 0 {i <= n}",
                          "preservation {i <= n and i < n} i := i + 1 {i <= n}",
                          "exit {i <= n and not (i < n)} r := i {r = n}"));
}

TEST(Conditions, ATotalTripleAddsTheVariantAndWhatMayGetStuck) {
  EXPECT_THAT(
      conditionsIn("[old > 0] while x > 0 invariant old > 0 variant x do x := x / old - 1 [true]"),
      ElementsAre("entry {old > 0} skip {old > 0}",
                  "preservation {old > 0 and x > 0} x := x / old - 1 {old > 0}",
                  "exit {old > 0 and not (x > 0)} skip {true}",
                  "nothing stuck [old > 0] if x > 0 then x := x / old - 1 else skip [true]",
                  "bounded {old > 0 and x > 0} skip {x >= 0}",
                  "falls {old > 0 and x > 0 and x = old'} x := x / old - 1 {x < old'}"));
}

TEST(Conditions, TheInvariantOfRepeatHoldsBeforeItsBody) {
  EXPECT_THAT(
      conditionsIn("{x = 5} repeat x := x - 1 until x = 0 invariant x > 0 {x = 0}"),
      ElementsAre("entry {x = 5} skip {x > 0}",
                  "preservation {x > 0} x := x - 1; if not (x = 0) then skip else abort {x > 0}",
                  "exit {x > 0} x := x - 1; if x = 0 then skip else abort {x = 0}"));
}

TEST(Conditions, AssertionsInABodyStandInForItsInvariant) {
  EXPECT_THAT(conditionsIn("{x = 5} while x > 0 do ({x > 0} x := x - 1 {x >= 0}) {x = 0}"),
              ElementsAre("step {x = 5 and x > 0} skip {x > 0}", "step {x > 0} x := x - 1 {x >= 0}",
                          "step {x >= 0 and x > 0} skip {x > 0}",
                          "step {x = 5 and not (x > 0)} skip {x = 0}",
                          "step {x >= 0 and not (x > 0)} skip {x = 0}"));
}

TEST(Conditions, ALoopWithoutAnnotationsStaysWholeForTheProver) {
  EXPECT_THAT(
      conditionsIn("{true} x := 5; {x > 0} while x > 0 do x := x - 1 {x = 0}"),
      ElementsAre("step {true} x := 5 {x > 0}", "step {x > 0} while x > 0 do x := x - 1 {x = 0}"));
}

TEST(Conditions, AForLoopSuppliesTheBoundsOfItsCounter) {
  EXPECT_THAT(conditionsIn("[s = 0] for i := 0 to n - 1 invariant s = i do s := s + 1 [s >= n]"),
              ElementsAre("entry {s = 0} i := 0 {s = i}",
                          "preservation {s = i and 0 <= i and i <= n and i <= n - 1} s := s + 1; "
                          "i := i + 1 {s = i}",
                          "exit {s = i and 0 <= i and i <= n and not (i <= n - 1)} skip {s >= n}",
                          "step {s = 0} i := 0; if i > n then skip else abort {s >= n}"));
  EXPECT_THAT(conditionsIn("{true} for i := m downto n invariant true do n := 0 {true}").back(),
              "exit {m >= i and not (i >= n)} skip {true}");
  EXPECT_THAT(conditionsIn("{true} for i := m to n invariant true do i := 0 {true}").back(),
              "exit {true and not (i <= n)} skip {true}");
}

TEST(Conditions, BreakLeadsToWhatFollowsTheLoopAndContinueToItsInvariant) {
  EXPECT_THAT(conditionsIn("{p > 0} while x > 0 invariant y > 0 do "
                           "(if x = 1 then break else (x := 0; continue)) {q > 0}"),
              ElementsAre("entry {p > 0} skip {y > 0}",
                          "preservation {y > 0 and x > 0 and not (x = 1)} x := 0 {y > 0}",
                          "exit {y > 0 and not (x > 0)} skip {q > 0}",
                          "exit {y > 0 and x > 0 and x = 1} skip {q > 0}"));
}

TEST(Conditions, OnlyWhatALocalHidesIsCarriedPastTheAssertionsInItsBlock) {
  EXPECT_THAT(conditionsIn("{x = 1 and z = 2} var x := 5 in ({x > 0} y := x) {x = 1}"),
              ElementsAre("step {x = 1 and z = 2} x' := 5 {x' > 0}",
                          "step {x' > 0 and x = 1} y := x' {x = 1}"));
}

TEST(Conditions, PathsThatDoubleAgainAndAgainAreGivenUp) {
  std::string triple = "{true} ";
  for (int i = 0; i < 40; ++i) {
    triple += "if x > 0 then (if y > 0 then ({x > 0} skip) else skip) else (skip); ";
  }
  Claim claim = claimOf(triple + "{true}");
  EXPECT_TRUE(std::holds_alternative<NoConditions>(
      conditionsOf(claim.terms, {}, claim.statement, claim.concreteVariables())));
}

/// Annotates generated programs at random. Wherever a total triple then fails, one of its
/// conditions has to fail from a state that the run passes.
class ConditionsOfGeneratedPrograms : public testing::Test {
 protected:
  /// The failing triples that no condition accounts for, if those of this role are lost.
  std::vector<std::string> unexplained(std::optional<Role> lost) {
    std::vector<std::string> found;
    Case drawn;
    for (std::uint64_t i = 0; i < 6000 && found.empty() && source_.draw(i, drawn); ++i) {
      Random random(1, i);
      // With one assertion everywhere, only the condition that loses it fails.
      const std::size_t percent = random.oneOf(std::array<std::size_t, 3>{0, 25, 100});
      const TermId post = percent > 0 ? drawn.bindings[1] : terms_.truth(true);
      const TermId pre = percent == 100 ? post : terms_.truth(true);
      Statement triple = partialTriple(pre, drawn.bindings[0], post);
      triple.form = Statement::Form::TotalTriple;
      triple.annotated = annotate(drawn, percent, random);
      if (!hasAnnotations(terms_, triple.annotated) || !fails(triple, drawn.state)) continue;
      Conditions conditions =
          std::get<Conditions>(conditionsOf(terms_, settings_, triple, VarSet(space_.variables)));
      if (conditions.counters.size() > 2) continue;
      std::erase_if(conditions.list, [&](const Condition& each) { return each.role == lost; });
      ++failures;
      if (!explains(conditions, triple, drawn.state)) found.push_back(print(terms_, triple));
    }
    return found;
  }

  int failures = 0;

 private:
  TermId annotate(const Case& drawn, std::size_t percent, Random& random) {
    const auto assertion = [&] {
      return random.chance(percent) ? drawn.bindings[1] : terms_.truth(true);
    };
    return rebuild(terms_, drawn.bindings[0], [&](TermId, const Node& node) {
      TermId part = terms_.add(node);
      if (isLoop(node.kind()) && random.chance(80)) {
        const std::size_t which = random.below(3);
        const TermId variant = random.chance(50) ? drawn.bindings[2] : terms_.number(-1);
        part = terms_.make(Kind::Annotated, part, which == 0 ? terms_.skip() : assertion(),
                           which == 1 ? terms_.skip() : variant);
      }
      const bool followed = terms_.sortOf(part) == Sort::Com && random.chance(25);
      return followed ? terms_.seq(part, terms_.make(Kind::Assert, assertion())) : part;
    });
  }

  Finding findingOf(const Statement& triple, const State& state) {
    runs_.statement = triple;
    runner_.run(runs_, state, budget_, {});
    return runs_.comparison.finding;
  }
  bool fails(const Statement& triple, const State& state) {
    return findingOf(triple, state) == Finding::Fails && runs_.outcomes[0].complete();
  }

  /// Tries every number of iterations, and the variant's own value for its old one.
  bool failsSomehow(const Conditions& all, const Condition& condition, State state) {
    state.slots().resize(terms_.nameCount());
    if (condition.role == Role::Falls) {
      const Integer now =
          AssertionEvaluator(terms_, settings_).number(condition.to.term, state, budget_).value;
      for (const Var old : all.oldValues) state[old] = now.isNone() ? 0 : now;
    }
    const bool counts =
        freeVariables(terms_, condition.triple.left).intersects(VarSet(all.counters));
    for (int rounds = 0; rounds < (counts ? 100 : 1); ++rounds) {
      if (counts) state[all.counters.front()] = rounds / 10;
      if (counts) state[all.counters.back()] = rounds % 10;
      if (findingOf(condition.triple, state) <= Finding::Suspect) return true;
    }
    return false;
  }

  bool explains(const Conditions& all, const Statement& triple, const State& initial) {
    const PassedStates passed = statesPassed(terms_, settings_, triple.left, initial, budget_);
    return std::any_of(all.list.begin(), all.list.end(), [&](const Condition& condition) {
      return std::any_of(passed.states.begin(), passed.states.end(),
                         [&](const State& state) { return failsSomehow(all, condition, state); });
    });
  }

  Settings settings_{.with = {.division = true, .choice = true}};
  Budget budget_{.fuel = 9, .configurations = 300};
  CaseSpace space_ =
      spaceOf({{"c", Sort::Com}, {"b", Sort::Bexp}, {"a", Sort::Aexp}}, settings_, 14);
  Terms terms_ = space_.terms;
  CaseSource source_{space_, terms_, 1};
  Claim context_{.settings = settings_,
                 .given = space_.given,
                 .statement = partialTriple(noTerm, noTerm, noTerm)};
  StatementRunner runner_{context_, terms_, nullptr};
  StatementRuns runs_;
};

TEST_F(ConditionsOfGeneratedPrograms, OneFailsWhereverTheTripleDoes) {
  EXPECT_THAT(unexplained({}), ElementsAre());
  EXPECT_GT(failures, 500);
}

TEST_F(ConditionsOfGeneratedPrograms, LosingOneKindOfConditionShows) {
  for (const Role role : {Role::Entry, Role::Preservation, Role::Exit, Role::Step, Role::Falls,
                          Role::NothingStuck, Role::Ends}) {
    EXPECT_FALSE(unexplained(role).empty()) << nameOf(role);
  }
}

}  // namespace
}  // namespace impcheck
