#include <gtest/gtest.h>

#include "language/printing/printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/bounded/validity.hpp"
#include "semantics/assertions/assertion_evaluator.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "support/assertions.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

std::string truthOf(const std::string& text, const std::string& state = "",
                    const Settings& settings = {}) {
  Scratchpad pad{.settings = settings};
  const TermId assertion = pad.read(text);
  const State values = pad.state(state);
  const Possibilities truth = AssertionEvaluator(pad.terms, settings).truth(assertion, values, {});
  if (truth == Possibilities{.isTrue = true}) return "true";
  if (truth == Possibilities{.isFalse = true}) return "false";
  return truth == Possibilities{.isStuck = true} ? "stuck" : "open";
}

TEST(AssertionEvaluator, FactorialsAndSumsHaveTheirValues) {
  for (const char* text :
       {"0! = 1", "(-4)! = 1", "25! = 15511210043330985984000000", "sum(k, 1, 0, 1 / 0) = 0",
        "sum(k, 1, 100, k) = 5050", "sum(k, -3, 20, k * k * k - k) = 43860",
        "sum(k, 1, 1000000000000, 2 * k - 1) = 1000000000000 * 1000000000000",
        "sum(k, 1, 20, k % 3) = 21", "sum(i, 1, 30, sum(j, 1, i, j)) = 4960",
        "sum(k, 1, 3, sum(k, 1, k, k)) = 10"}) {
    EXPECT_EQ(truthOf(text), "true") << text;
  }
  EXPECT_EQ(truthOf("sum(k, 0, 20, 10 - k) = 55", "", {.naturals = true}), "true");
}

TEST(AssertionEvaluator, WhatIsBeyondTheBudgetIsOpenAndNotFalse) {
  EXPECT_EQ(truthOf("1000000! > 0"), "open");
  EXPECT_EQ(truthOf("sum(k, 1, 1000000, k % 3) > 0"), "open");
  EXPECT_EQ(truthOf("1000000! > 0 or true"), "true");
  EXPECT_EQ(truthOf("1000000! > 0 and false"), "false");
  EXPECT_EQ(truthOf("sum(k, 1, 1000000, 1 / (k - 999999)) > 0 or true"), "open");
}

TEST(AssertionEvaluator, StucknessFollowsTheLogicAndStopsAtQuantifiers) {
  EXPECT_EQ(truthOf("x != 0 => 1 / x = 1"), "true");
  EXPECT_EQ(truthOf("x != 0 => 1 / x = 1", "", {.strictLogic = true}), "stuck");
  EXPECT_EQ(truthOf("not (1 / x = 1)"), "stuck");
  EXPECT_EQ(truthOf("sum(k, -1, 1, 1 / k) = 0"), "stuck");
  EXPECT_EQ(truthOf("forall i. i / i = 1"), "false");
  EXPECT_EQ(truthOf("exists i. i / i = 1"), "true");
  EXPECT_EQ(truthOf("exists i. i = x", "", {.unsetIsStuck = true}), "false");
  EXPECT_EQ(truthOf("exists x. x = 1", "", {.unsetIsStuck = true}), "true");
}

TEST(AssertionEvaluator, ASearchFindsWitnessesFarFromZero) {
  EXPECT_EQ(truthOf("exists i. y = 2 * i", "y=123456789012345678901234567890"), "true");
  EXPECT_EQ(truthOf("exists i. i * i = y", "y=15241578750190521"), "true");
  EXPECT_EQ(truthOf("forall i. i < 1000000"), "false");
  EXPECT_EQ(truthOf("exists i. i > y and i % 7 = 3", "y=1000000"), "true");
}

TEST(AssertionEvaluator, OnlyAFiniteRangeShowsThatThereIsNoWitness) {
  EXPECT_EQ(truthOf("exists i. y = 2 * i", "y=123456789012345678901234567891"), "false");
  EXPECT_EQ(truthOf("forall d. 1 < d and d < p => p % d != 0", "p=997"), "true");
  EXPECT_EQ(truthOf("forall d. 1 < d and d < p => p % d != 0", "p=899"), "false");
  EXPECT_EQ(truthOf("exists i. i * i = 50"), "false");
  EXPECT_EQ(truthOf("exists i. i < 0", "", {.naturals = true}), "false");
  // Each of these is settled only by a value that no bounded search reaches.
  EXPECT_EQ(truthOf("forall i. i % 1000003 != 500000 or i % 999983 != 7"), "open");
  EXPECT_EQ(truthOf("exists i. exists j. i * i - 61 * j * j = 1 and j > 0"), "open");
  EXPECT_EQ(truthOf("forall d. 1 < d and d < p => p % d != 0", "p=1000036000099"), "open");
}

/// The truth of an assertion after a command has set up the state.
std::optional<bool> truthAfter(const std::string& command, const std::string& text,
                               const Settings& settings = {}) {
  Scratchpad pad{.settings = settings};
  const TermId program = pad.read(command, Sort::Com);
  const TermId assertion = pad.read(text);
  Outcomes outcomes;
  makeReference(pad.terms, settings, false)->run(program, pad.state(""), {}, outcomes);
  return AssertionEvaluator(pad.terms, settings).satisfied(assertion, outcomes.front().state, {});
}

TEST(AssertionEvaluator, QuantifiersOverArraysAreDecidedWithoutTheSolver) {
  const std::string start = "a[0] := 1; a[1] := 3; a[2] := 3; a[3] := 2; b[1] := 3; n := ";
  // Each holds for the first three cells, and not for the first four.
  for (const char* text :
       {"forall k. 0 <= k and k + 1 < n => a[k] <= a[k + 1]",
        "forall j. forall k. 0 <= j and j < k and k < n => a[j] <= a[k]",
        "forall k. forall j. 0 <= j and j <= k - 1 and k < n => a[j] <= a[k]",
        "forall i. forall j. forall k. 0 <= i and i < j and j < k and k < n => a[i] < a[k]",
        "not (exists j. exists k. 0 <= j and 2 * j < 2 * k and k < n and a[j] > a[k])",
        "forall j. 0 <= j and j < n => (exists k. j <= k and k < n and a[k] = 3)",
        "sum(k, 0, n - 1, a[k]) = 7", "sum(k, n, 10 ^ 20, a[k]) = 2",
        "sum(k, n, 10 ^ 6, a[k] + 2 * k) = 10 ^ 6 * (10 ^ 6 + 1) - 4",
        "exists k. k >= n and a[k] != b[k]", "forall k. (if k = n then 2 else a[k]) = a[k]",
        "not (forall k. k >= n => a[k] = 0)"}) {
    for (const bool naturals : {false, true}) {
      EXPECT_EQ(truthAfter(start + "3", text, {.naturals = naturals}), true) << text;
      EXPECT_EQ(truthAfter(start + "4", text, {.naturals = naturals}), false) << text;
    }
  }
  EXPECT_EQ(truthAfter("a[10 ^ 18] := 1", "forall k. a[k] = 0"), false);
  EXPECT_EQ(truthAfter("a[0] := 1; a[10 ^ 18] := 1", "forall k. a[k] < 2"), std::nullopt);
}

TEST(AssertionEvaluator, AgreesWithProgramsOnConditions) {
  for (const Settings& settings : variedSettings()) {
    CaseSpace space = spaceOf({{"b", Sort::Bexp}}, settings, 40);
    CaseSource source(space, space.terms, 1);
    AssertionEvaluator assertions(space.terms, settings);
    const auto reference = makeReference(space.terms, settings, false);
    Case drawn;
    Outcomes outcomes;
    for (std::uint64_t i = 0; i < 3000 && source.draw(i, drawn); ++i) {
      reference->run(drawn.bindings[0], drawn.state, {}, outcomes);
      const Outcome& outcome = outcomes.front();
      const Possibilities expected{outcome.value == 1, outcome.value == 0, !outcome.isFinal()};
      ASSERT_EQ(assertions.truth(drawn.bindings[0], drawn.state, {}), expected)
          << print(space.terms, drawn.bindings[0]);
    }
  }
}

// The range to which a body confines its variable is the one thing that a conclusion rests on.
TEST(AssertionEvaluator, NoValueContradictsAQuantifierThatWasDecidedWithoutAWitness) {
  std::vector<Settings> tried = variedSettings();
  for (const bool naturals : {false, true})
    tried.push_back({.naturals = naturals, .with = {.sugar = true, .arrays = true}});
  for (const Settings& settings : tried) {
    CaseSpace space = spaceOf({{"v", Sort::Var}, {"A", Sort::Assn}}, settings, 24);
    CaseSource source(space, space.terms, 2);
    AssertionEvaluator evaluator(space.terms, settings);
    Case drawn;
    int concluded = 0;
    for (std::uint64_t i = 0; i < 2000 && source.draw(i, drawn); ++i) {
      const Var bound = space.terms[drawn.bindings[0]].var();
      for (const Kind kind : {Kind::Exists, Kind::Forall}) {
        const bool settling = kind == Kind::Exists;
        const TermId quantified = space.terms.add(Node(kind, bound, drawn.bindings[1]));
        if (evaluator.satisfied(quantified, drawn.state, {}) != !settling) continue;
        ++concluded;
        for (int value = settings.naturals ? 0 : -30; value <= 30; ++value) {
          drawn.state[bound] = value;
          ASSERT_NE(evaluator.satisfied(drawn.bindings[1], drawn.state, {}), settling)
              << print(space.terms, quantified) << " at " << value;
        }
      }
    }
    EXPECT_GT(concluded, 500);
  }
}

/// An assertion that only this state satisfies.
TermId describing(Terms& terms, const std::vector<Var>& variables, const State& state) {
  std::string text = "true";
  for (const Var variable : variables) {
    const std::string& name = terms.name(variable);
    text += state[variable].isNone() ? " and not (exists v. v = " + name + ")"
                                     : " and " + name + " = " + state[variable].toString();
  }
  Diagnostics warnings;
  return readTerm(Source("state", text), terms, warnings, {Sort::Assn});
}

TEST(AssertionEvaluator, AgreesWithTheSolver) {
  constexpr std::uint64_t cases = 80;
  for (const Settings& settings : variedSettings()) {
    CaseSpace space = spaceOf({{"A", Sort::Assn}}, settings, 24);
    Terms kept = space.terms;
    CaseSource source(space, space.terms, 3);
    AssertionEvaluator evaluator(space.terms, settings);
    std::vector<prove::Entailment> questions;
    std::vector<bool> expected;
    Case drawn;
    for (std::uint64_t i = 1000; questions.size() < cases && source.draw(i, drawn); ++i) {
      const auto satisfied = evaluator.satisfied(drawn.bindings[0], drawn.state, {});
      if (!satisfied || !hasAssertionForms(space.terms, drawn.bindings[0])) continue;
      questions.push_back({{describing(kept, space.variables, drawn.state)},
                           copyTerm(space.terms, drawn.bindings[0], kept)});
      expected.push_back(*satisfied);
    }
    const auto answers = prove::decideEntailments(kept, questions, settings, {});
    std::size_t decided = 0;
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (answers[i].kind == prove::Validity::Kind::Unknown) continue;
      ++decided;
      EXPECT_EQ(answers[i].kind == prove::Validity::Kind::Valid, expected[i])
          << print(kept, questions[i].conclusion) << " where "
          << print(kept, questions[i].hypotheses[0]);
    }
    EXPECT_GT(decided * 2, cases);
  }
}

}  // namespace
}  // namespace impcheck
