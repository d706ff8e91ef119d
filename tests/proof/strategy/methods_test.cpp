// Each method on a true claim, and on a near miss that it must not prove.

#include <gmock/gmock.h>

#include "proof/strategy/near_miss.hpp"
#include "proof/strategy/prover.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

/// Asks the prover alone, which testing would otherwise shield from most false claims. It stops at
/// its first lead, so a near miss costs little.
bool isProved(const std::string& body) {
  const prove::Listener listener{[](const prove::CandidateCase&) { return true; }};
  return prove::proveClaim(claimOf(body), {}, listener).kind == prove::Conclusion::Kind::Proved;
}

TEST_P(NearMiss, IsToldFromTheTrueClaim) {
  EXPECT_TRUE(isProved(GetParam().with(GetParam().right)));
  EXPECT_FALSE(isProved(GetParam().with(GetParam().wrong)));
}

std::vector<NearMissExample> examples() {
  const std::string count = "observe s\ns := 0; i := 0; while i < n do ";
  return {
      {"Naturals", "set numbers @\nx - y + y === x", "int", "nat"},
      {"Truncation", "set division @\n(-x) / 2 === -(x / 2)", "trunc", "floor"},
      {"Euclid", "set division @\nassume y != 0\nx % y >= 0 === true", "euclid", "floor"},
      {"Unset", "set unset @\nx * 0 === 0", "zero", "stuck"},
      {"ShortCircuit", "set logic @\nfalse and 1 / x = 1 === false", "short", "strict"},
      {"StuckIsNotEndless", "while true do @ === abort", "abort", "skip"},
      {"Choice", "x := 1 [] x := 2 === x := 2 [] x := @", "1", "3"},
      {"Threads", "deterministic (x := x + 1 par @ := 2)", "y", "x"},
      {"Bisimulation", "given b: Bexp, c: Com\nwhile b do c === while b do (c; @)", "while b do c",
       "c"},
      {"StuckTests", "set with @\ngiven b: Bexp, c: Com\nif b then c else c === c", "par",
       "division"},
      {"CoincidingVariables", "given x, y: Var\n@x := 1; y := 2 === y := 2; x := 1",
       "where x != y\n", ""},
      {"Footprints", "given c: Com, x: Var\nwhere x notin @(c)\nc; x := x + 1 === x := x + 1; c",
       "FV", "MOD"},
      {"Premises", "given c, d: Com, b: Bexp\nsuppose c @ d\nwhile b do c === while b do d",
       "===", "[="},
      {"NoRewritingUnderPar", "(@ := 1; x := 2; z := 0) par y := x === (x := 2; z := 0) par y := x",
       "z", "x"},
      {"Peeling",
       count +
           "(s := s + i; i := i + 1) === s := 0; i := @; while i < n do (s := s + i; i := i + 1)",
       "1", "2"},
      {"Strides",
       "observe s\ns := 0; i := 0; while i < 2 * n do (s := s + 1; i := i + 1) === "
       "s := 0; while n > @ do (s := s + 2; n := n - 1)",
       "0", "1"},
      {"ClosedForm",
       "assume n >= 0\n" + count + "(i := i + 1; s := s + i) === s := n * (n @ 1) / 2", "+", "-"},
      {"EndingTogether", "observe y\nwhile x @ 0 do x := x - 1 === skip", ">", "!="},
      {"Lexicographic",
       "terminates (while i > 0 do if j > 0 then j := j - 1 else (j := n; i := i - @))", "1", "0"},
      {"Multiphase", "terminates (while x > 0 do (x := x + y; y := y + z; z := z - @))", "1", "0"},
      {"AbsoluteValue", "assume x @ 0\nterminates (while x % 2 = 0 do x := x / 2)", "!=", ">="},
      {"SignOfAParameter",
       "assume d @ 0\nterminates (while x < 9 and y < 9 do (x := x + d; y := y - d))", "!=", ">="},
      {"Runaway", "assume x @ 0\ndiverges (while x != 0 do x := x - 1)", "<", "<="},
      {"RemainderOfABoundVariable", "{y >= @} skip {exists i. i % 4 < y}", "1", "-3"},
      {"Parity", "{x % 2 = 0} x := x + @ {exists i. x = 2 * i}", "2", "1"},
      {"MetavariableInASum",
       "given a: Aexp\nwhere disjoint(FV(a), FV(a))\n{true} skip {(@ != 123456)[x |-> a]}", "x * 0",
       "sum(k, 1, 1, x)"},
      {"FactorialOfNaturals",
       "set numbers nat\n{x = n} y := 1; while x > @ do (y := y * x; x := x - 1) {y = n!}", "0",
       "2"},
      {"Factorial", "{x = n and n > 0} y := 1; while x != 1 do (y := y * x; x := x - 1) {y = @!}",
       "n", "x"},
  };
}

INSTANTIATE_TEST_SUITE_P(Prover, NearMiss, testing::ValuesIn(examples()),
                         [](const auto& each) { return each.param.name; });

TEST(Prover, FindsANeedle) {
  const Result result = resultOf("if 7 * x + 3 = 8641979 * 7 - 4 then y := 1 else skip === skip");
  ASSERT_EQ(result.verdict, Verdict::Refuted);
  EXPECT_EQ(joined(result.witness.value().state), "x = 8641978");
}

TEST(Prover, FindsAWitnessThousandsOfIterationsDeep) {
  const Result result =
      resultOf("{n > 0} s := 0; while n > 0 do (s := s + 3; n := n - 1) {s != 21003}");
  ASSERT_EQ(result.verdict, Verdict::Refuted);
  EXPECT_EQ(joined(result.witness.value().state), "n = 7001");
}

TEST(Prover, DoesNotProveFromAnEmptyAssumption) {
  const Result result = resultOf("assume x > 0 and 2 * x < 1\nx := 1 === skip");
  EXPECT_EQ(result.verdict, Verdict::Unknown);
  EXPECT_EQ(result.reason, "no state satisfies the assumption");
}

TEST(Prover, ShowsTheInvariantAndTheRanking) {
  const Result result = resultOf("assume x >= 0\nwhile x != 0 do x := x - 1 === x := 0");
  EXPECT_THAT(result.proof, testing::IsSupersetOf({testing::Pair("invariant", "x >= 0"),
                                                   testing::Pair("ranking", "x")}));
}

}  // namespace
}  // namespace impcheck
