// RapidCheck finds the seeded bugs, shrinks them, and repeats a failure when `RC_PARAMS` asks.

#include "support/rapid_check.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <map>

#include "mutants/mutants.hpp"
#include "properties/property.hpp"

namespace impcheck {
namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs
class UnderRapidCheck : public testing::Test {
 protected:
  void SetUp() override {
    if (const char* given = std::getenv("RC_PARAMS")) outerParams_ = given;
  }
  void TearDown() override { setenv("RC_PARAMS", outerParams_.c_str(), 1); }

  /// Runs `agreement` on the evaluator with `bug`, with `params` as `RC_PARAMS`.
  static RapidCheckRun hunt(Bug bug, const std::string& params) {
    setenv("RC_PARAMS", params.c_str(), 1);
    const Subject subject = subjectWith(bug);
    // This bug never repeats a configuration, so its runs are only out of fuel.
    const Finding failure = bug == Bug::WhileOrderSwapped ? Finding::Suspect : Finding::Fails;
    return rapidCheck(planOf(propertyNamed("agreement"), subject, {}, 30), 20'000, failure);
  }

 private:
  std::string outerParams_;
};
// NOLINTEND(concurrency-mt-unsafe)

TEST_F(UnderRapidCheck, EachMutantShrinksToAMinimalProgram) {
  // Each has as few nodes as the smallest program known, but for `nested-loop-hangs`: 18
  // against 15.
  const std::map<std::string_view, std::string> expected{
      {"assign-1000", "c = x := 1000"},
      {"assign-noop-when-self-referential", "c = x := 1 + x"},
      {"assign-wraps-32", "c = x := 2147483648"},
      {"assign-wraps-64", "c = x := 9223372036854775808"},
      {"if-branches-swapped", "c = while true do skip"},
      {"if-le-strict", "c = while 0 <= 0 do skip"},
      {"nested-loop-hangs", "c = while 0 = y do (y := x; x := 1; while 0 <= x do x := x - 1)"},
      {"seq-done-drops-state", "c = x := 1; skip"},
      {"seq-drops-state", "c = (x := 1; skip); skip"},
      {"seq-left-nested-3", "c = while true do (skip; skip); skip"},
      {"seq-swapped", "c = x := 0; x := 1"},
      {"while-as-do-while", "c = while false do x := 1"},
      {"while-order-swapped", "c = while x < 0 do x := 0 from x = -1"},
      {"while-runs-once", "c = while true do skip"},
      {"while-stale-guard", "c = while 0 = x do x := x + 1"},
      {"while-third-iteration-hangs", "c = while x <= 2 do x := x + 1"},
  };
  std::map<std::string_view, std::string> found;
  for (const Mutant& mutant : allMutants())
    found[mutant.name] = hunt(mutant.bug, "seed=1").counterexample;
  EXPECT_THAT(found, testing::ContainerEq(expected));
}

TEST_F(UnderRapidCheck, ALargeFailureShrinksAndIsShownWithItsOutcomes) {
  const RapidCheckRun large = hunt(Bug::WhileStaleGuard, "seed=1 noshrink=1");
  const RapidCheckRun small = hunt(Bug::WhileStaleGuard, "seed=1");
  EXPECT_GT(large.counterexample.size(), small.counterexample.size());
  EXPECT_THAT(small.message, testing::ContainsRegex("Falsifiable after .* and [0-9]+ shrinks"));
  EXPECT_THAT(small.message, testing::HasSubstr(small.counterexample));
  EXPECT_THAT(small.message, testing::ContainsRegex("big-step .*small-step "));
}

TEST_F(UnderRapidCheck, TheSeedChoosesTheFailure) {
  const auto unshrunk = [](const std::string& seed) {
    return hunt(Bug::WhileStaleGuard, "noshrink=1 seed=" + seed).counterexample;
  };
  EXPECT_EQ(unshrunk("7"), unshrunk("7"));
  EXPECT_NE(unshrunk("7"), unshrunk("8"));
}

TEST_F(UnderRapidCheck, ThePrintedParametersRepeatAFailureWithoutASearch) {
  for (const char* params : {"seed=7", "seed=7 noshrink=1"}) {
    const RapidCheckRun first = hunt(Bug::WhileStaleGuard, params);
    const std::size_t start = first.message.find("reproduce=");
    ASSERT_NE(start, std::string::npos) << first.message;
    const RapidCheckRun again =
        hunt(Bug::WhileStaleGuard, first.message.substr(start, first.message.rfind('"') - start));
    EXPECT_EQ(again.counterexample, first.counterexample);
    EXPECT_GT(first.held, 0U);
    EXPECT_EQ(again.held, 0U);
  }
}

}  // namespace
}  // namespace impcheck
