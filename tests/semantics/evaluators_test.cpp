#include <gtest/gtest.h>

#include "explain/outcome_formatter.hpp"
#include "language/commands/reading.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {
namespace {

/// A style, and whether its evaluator is the one that follows all rules and gives a set.
using EvaluatorKind = std::tuple<Style, bool>;

class EveryEvaluator : public testing::TestWithParam<EvaluatorKind> {
 protected:
  /// The one outcome of `text` from the blank state: a state, a value, or the name of its ending.
  std::string outcomeOf(const std::string& text) const {
    Terms terms;
    Diagnostics warnings;
    const TermId term = readTerm(Source("test", text), terms, warnings);
    const auto [style, asSet] = GetParam();
    Outcomes outcomes;
    makeEvaluator(style, terms, settings, asSet)
        ->run(term, State(terms.nameCount(), settings), budget, outcomes);
    EXPECT_EQ(outcomes.size(), 1U) << text;
    const OutcomeView view = OutcomeFormatter(terms, settings, freeVariables(terms, term))
                                 .outcome(term, outcomes.front());
    return view.state ? joined(*view.state) : view.value.value_or(view.outcome);
  }

  Settings settings;
  Budget budget;
};

TEST_P(EveryEvaluator, ComputesWithUnboundedIntegers) {
  EXPECT_EQ(outcomeOf("x := 1; while i < 70 do (x := 2 * x; i := i + 1)"),
            "i = 70, x = 1180591620717411303424");
  EXPECT_EQ(outcomeOf("-9223372036854775808 / -1"), "9223372036854775808");
}

TEST_P(EveryEvaluator, ComparesWithEachRelation) {
  const auto table = [&](const std::string& relation) {
    std::string truths;
    for (const char* left : {"1", "2", "3"}) truths += outcomeOf(left + relation + "2").front();
    return truths;
  };
  EXPECT_EQ(table("="), "ftf");
  EXPECT_EQ(table("!="), "tft");
  EXPECT_EQ(table("<"), "tff");
  EXPECT_EQ(table("<="), "ttf");
  EXPECT_EQ(table(">"), "fft");
  EXPECT_EQ(table(">="), "ftt");
}

TEST_P(EveryEvaluator, RoundsAsTheSettingSays) {
  const std::string program = "a := -7 / 2; b := -7 % 2; c := 7 / -2; d := 7 % -2";
  EXPECT_EQ(outcomeOf(program), "a = -3, b = -1, c = -3, d = 1");
  settings.division = Rounding::Floor;
  EXPECT_EQ(outcomeOf(program), "a = -4, b = 1, c = -4, d = -1");
  settings.division = Rounding::Euclid;
  EXPECT_EQ(outcomeOf(program), "a = -4, b = 1, c = -3, d = 1");
}

TEST_P(EveryEvaluator, KeepsNaturalsFromGoingBelowZero) {
  settings.naturals = true;
  EXPECT_EQ(outcomeOf("x := 2 - 5 + 1; y := -3; z := -x"), "x = 1, y = 0, z = 0");
}

TEST_P(EveryEvaluator, GetsStuck) {
  for (const char* text : {"1 / 0", "1 % x", "x := 1; abort", "while 1 / x = 1 do skip"}) {
    EXPECT_EQ(outcomeOf(text), "stuck") << text;
  }
}

TEST_P(EveryEvaluator, ReadsAnUnsetVariableAsTheSettingSays) {
  EXPECT_EQ(outcomeOf("x := y + 1"), "x = 1, y = 0");
  settings.unsetIsStuck = true;
  EXPECT_EQ(outcomeOf("x := y + 1"), "stuck");
  EXPECT_EQ(outcomeOf("if true then x := 1 else x := y"), "x = 1");
}

TEST_P(EveryEvaluator, SkipsTheRightOperandOnlyUnderShortLogic) {
  EXPECT_EQ(outcomeOf("false and 1 / 0 = 0"), "false");
  EXPECT_EQ(outcomeOf("true or 1 / 0 = 0"), "true");
  settings.strictLogic = true;
  EXPECT_EQ(outcomeOf("false and 1 / 0 = 0"), "stuck");
  EXPECT_EQ(outcomeOf("true or 1 / 0 = 0"), "stuck");
}

TEST_P(EveryEvaluator, RunsTheBodyOfRepeatAtLeastOnce) {
  EXPECT_EQ(outcomeOf("repeat x := x + 1 until true"), "x = 1");
  EXPECT_EQ(outcomeOf("repeat x := x + 2 until x > 4"), "x = 6");
}

TEST_P(EveryEvaluator, SpendsOneUnitOfFuelOnEachIterationOfAnyLoop) {
  const std::string program =
      "while i < 3 do (j := 0; (repeat j := j + 1 until j = 2); i := i + 1)";
  budget.fuel = 3 + 3 * 2;
  EXPECT_EQ(outcomeOf(program), "i = 3, j = 2");
  --budget.fuel;
  EXPECT_EQ(outcomeOf(program), "out-of-fuel");
}

TEST_P(EveryEvaluator, CallsARepeatedConfigurationDivergence) {
  for (const char* text :
       {"while true do skip", "repeat skip until false", "while true do x := (x + 1) % 7",
        "while true do (y := 2; while y > 0 do y := y - 1)",
        "while x < 5 do (x := x + 1; while x = 3 do y := 1 - y)"}) {
    EXPECT_EQ(outcomeOf(text), "diverges") << text;
  }
}

TEST_P(EveryEvaluator, DoesNotTakeOneStateAtTwoLoopsForACycle) {
  EXPECT_EQ(outcomeOf("(while x = 0 do x := 1); x := 0; while x = 0 do x := 2"), "x = 2");
  EXPECT_EQ(outcomeOf("while x = 0 do while x = 0 do x := 1"), "x = 1");
  EXPECT_EQ(outcomeOf("repeat repeat skip until true until true"), "");
}

TEST_P(EveryEvaluator, DoesNotCallARunawayLoopDivergent) {
  EXPECT_EQ(outcomeOf("while true do x := x + 1"), "out-of-fuel");
  EXPECT_EQ(outcomeOf("x := 2; while true do x := x * x"), "out-of-fuel");
}

std::string kindName(const testing::TestParamInfo<EvaluatorKind>& info) {
  constexpr std::array<const char*, 3> styles{"Big", "Small", "Denotational"};
  return std::string(styles.at(static_cast<std::size_t>(std::get<0>(info.param)))) +
         (std::get<1>(info.param) ? "Relation" : "Function");
}

INSTANTIATE_TEST_SUITE_P(, EveryEvaluator,
                         testing::Combine(testing::ValuesIn(allStyles), testing::Bool()), kindName);

}  // namespace
}  // namespace impcheck
