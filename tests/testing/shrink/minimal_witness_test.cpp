#include <gtest/gtest.h>

#include "check/cases/claim_case_checker.hpp"
#include "support/claims.hpp"
#include "support/rapid_check.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

struct FalseClaim {
  std::string name;
  std::string body;
  std::string bindings;
  std::string state;
  std::vector<Integer> input;
};

void PrintTo(const FalseClaim& claim, std::ostream* stream) { *stream << claim.name; }

std::vector<FalseClaim> falseClaims() {
  return {
      {"Drain", "while x > 0 do x := x - 1 === x := 0", "", "x = -1"},
      {"Threshold", "x > 1000 === false", "", "x = 1001"},
      {"WideThreshold", "x < 100000000000000000000 === true", "", "x = 100000000000000000000"},
      {"Assumption", "assume x >= 37\nx := 0 === skip", "", "x = 37"},
      {"TwoAssumptions", "assume x > 5 and y > x\ny := x === skip", "", "x = 6, y = 7"},
      {"Naturals", "set numbers nat\nx - y + y === x", "", "y = 1"},
      {"Remainder", "x % 2 = 1 === x % 2 != 0", "", "x = -1"},
      {"Termination", "terminates (while x = 7 do skip)", "", "x = 7"},
      {"Divergence", "diverges (while x != 12 do skip)", "", "x = 12"},
      {"Refinement", "x := 0 [= (while x < 0 do skip); x := 0", "", "x = -1"},
      {"EmptyLoop", "given b: Bexp\nwhile b do skip === skip", "b = true", ""},
      {"EveryCommandEnds", "given c: Com\nterminates (c)", "c = while true do skip", ""},
      {"EveryCommandIsSkip", "given c: Com\nmodulo termination\nc === skip", "c = x := 1", ""},
      {"Idempotence", "given a: Aexp\nx := a; x := a === x := a", "a = 1 + x", ""},
      {"Aliasing", "given x, y: Var\nx := 1; y := 2 === y := 2; x := 1", "x = x, y = x", ""},
      {"DeadStore", "given a1, a2: Aexp\nx := a1; x := a2 === x := a2", "a1 = 1, a2 = x", ""},
      {"Subtraction", "given a1, a2, a3: Aexp\n(a1 - a2) - a3 === a1 - (a2 - a3)",
       "a1 = 0, a2 = 0, a3 = 1", ""},
      {"Numeral", "given n: Num\nn <= 99 === true", "n = 100", ""},
      {"Rotation", "given b: Bexp, c: Com\nwhile b do c === repeat c until not b",
       "b = false, c = x := 1", ""},
      {"SideCondition",
       "given c: Com\nwhere x notin FV(c)\nmodulo termination\nc; x := 0 === x := 0", "c = y := 1",
       ""},
      {"Division", "set with division\ngiven a: Aexp\na * 0 === 0", "a = 0 / 0", ""},

      {"LocalHidesAWrite", "set with locals\ngiven c: Com\nvar x := x in c === c", "c = x := 1",
       ""},
      {"LocalCaptures", "given a: Aexp\nvar x := 1 in y := a === y := a", "a = x", ""},
      {"SugarBound",
       "for i := 1 to n do n := n - 1 === var m := n in for i := 1 to m do n := n - 1", "",
       "n = 2"},
      {"SugarAtOnce", "set with sugar\ngiven a: Aexp\nx, y := 1, a === x := 1; y := a", "a = x",
       ""},
      {"JumpsEscape", "set with jumps\ngiven c: Com\nwhile true do (c; break) === c", "c = break",
       ""},
      {"JumpsSkip",
       "{n >= 0} s := 0; for i := 1 to n do (if i = 3 then continue else s := s + 1) {s = n}", "",
       "n = 3"},
      {"ExceptionsLoseTheirName", "set with exceptions\ngiven c: Com\ntry c catch (throw) === c",
       "c = throw E", ""},
      {"ExceptionsOfTheClaim", "set with exceptions\ngiven c: Com\ntry c catch Oops do skip === c",
       "c = throw Oops", ""},
      {"HavocForks", "set with havoc\ngiven c: Com\ndeterministic (c)", "c = havoc x", ""},
      {"HavocNeedsNoState", "{y > 4} havoc x; assume x > 2 * y {false}", "", "y = 5"},
      {"GuardsOverlap", "deterministic (if x >= 5 -> y := 1 [] x <= 7 -> y := 2 fi)", "", "x = 5"},
      {"GuardsLeaveAGap", "set with guards\ngiven b: Bexp\nif b -> skip fi === skip", "b = false",
       ""},
      {"IoClamps",
       "modulo termination\nread x; read y; print y === read x; read y; print min(y, 9)",
       "",
       "",
       {0, 10}},
      {"IoOrder", "set with io\ngiven c: Com\nmodulo termination\nc; print 0 === print 0; c",
       "c = print 1", ""},
      {"ArraysFollowTheirSubscript", "{a[i] > 5 and i >= 2} skip {false}", "",
       "a = [0, 0, 6], i = 2"},
      {"ArraysCollide", "set with arrays\ngiven a: Aexp\nb[0] := 1; x := a === x := a; b[0] := 1",
       "a = b[0]", ""},
      {"ProceduresReturnEarly",
       "set with procedures\ngiven c: Com\n"
       "proc f is (c; return 1) in y := call f === proc f is c in (call f; y := 1)",
       "c = return 0", ""},
      {"ProceduresRecurse",
       "{true} proc f(k) is (if k < 2 then return 1 else (k := call f(k - 2); return k + 2)) "
       "in r := call f(n) {r < 5}",
       "", "n = 4"},
  };
}

class MinimalWitness : public testing::TestWithParam<FalseClaim> {
 protected:
  static void expectMinimal(const Result& result) {
    ASSERT_TRUE(result.witness) << result.headline();
    EXPECT_EQ(joined(result.witness->bindings), GetParam().bindings);
    EXPECT_EQ(joined(result.witness->state), GetParam().state);
    EXPECT_EQ(textsOf(result.witness->input), textsOf(GetParam().input));
  }

  const Claim claim = claimOf(GetParam().body);
  const TestPlan plan{spaceOf(claim, 30), [this](Terms& terms) {
                        return std::make_unique<ClaimCaseChecker>(claim, plan.space, terms);
                      }};
};

TEST_P(MinimalWitness, IsFoundFromAnySeed) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    expectMinimal(resultOf(GetParam().body, {.seed = seed, .prove = false}));
  }
}

// The smallest cases come first, so the test above seldom needs the shrinker.
TEST_P(MinimalWitness, IsReachedByShrinkingARandomFailure) {
  TestWorker worker(plan, 1);
  const Budget budget;
  constexpr std::uint64_t pastTheSmallest = 1'000'000;
  for (std::uint64_t index = pastTheSmallest; index < 2 * pastTheSmallest; ++index) {
    Case tried;
    if (!worker.source().draw(index, tried) || worker.findingOf(tried, budget) != Finding::Fails) {
      continue;
    }
    Result result;
    refute(plan, worker, tried, budget, result);
    return expectMinimal(result);
  }
  FAIL() << "no random case fails";
}

TEST_P(MinimalWitness, IsReachedByRapidCheck) {
  const auto& [name, body, bindings, state, input] = GetParam();
  EXPECT_EQ(rapidCheck(plan, 10'000).counterexample, caseText(bindings, state, input));
}

INSTANTIATE_TEST_SUITE_P(, MinimalWitness, testing::ValuesIn(falseClaims()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace impcheck
