#include <gmock/gmock.h>

#include "support/claims.hpp"
#include "testing/search/batch.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;

Result tested(const std::string& body) { return resultOf(body, {.cases = 1000, .prove = false}); }
std::string verdictOf(const std::string& body) { return std::string(nameOf(tested(body).verdict)); }

constexpr const char* runaway = "while x != 0 do x := x - 1";

TEST(Equivalence, TakesAnyTwoStuckRunsAsTheSame) {
  EXPECT_EQ(verdictOf("x := 1; abort === x := 1 / 0"), "tested");
}

TEST(Equivalence, TellsStuckFromDiverging) {
  EXPECT_EQ(verdictOf("abort === while true do skip"), "refuted");
  EXPECT_EQ(verdictOf("while true do x := 1 === while true do skip"), "tested");
}

TEST(Equivalence, ComparesOnlyWhatIsObserved) {
  EXPECT_EQ(verdictOf("observe x\nt := 1; x := t === x := 1"), "tested");
  EXPECT_EQ(verdictOf("observe x, t\nt := 1; x := t === x := 1"), "refuted");
}

TEST(Equivalence, ModuloTerminationComparesOnlyFinalRuns) {
  EXPECT_EQ(verdictOf("modulo termination\nx := y / y === x := 1"), "tested");
  EXPECT_EQ(verdictOf("modulo termination\nx := y / y === x := 2"), "refuted");
}

TEST(Equivalence, LetsAMetavariableBeAConcreteVariable) {
  EXPECT_EQ(verdictOf("given v: Var\nv := 1; total := 2 === total := 2; v := 1"), "refuted");
  EXPECT_EQ(verdictOf("given c: Com\ntotal := 2; c === c; total := 2"), "refuted");
}

TEST(Refinement, ExcusesDivergenceOnlyOnTheLeft) {
  EXPECT_EQ(verdictOf("while true do skip [= skip"), "tested");
  EXPECT_EQ(verdictOf("skip [= while true do skip"), "refuted");
  EXPECT_EQ(verdictOf("abort [= skip"), "refuted");
}

TEST(Endings, TakeAStuckRunAsNeitherTerminatingNorDiverging) {
  EXPECT_EQ(verdictOf("terminates (abort)"), "refuted");
  EXPECT_EQ(verdictOf("diverges (abort)"), "refuted");
}

TEST(Suspects, KeepAClaimFromBeingTestedOrRefuted) {
  const std::string loop = runaway;
  for (const std::string& body : {loop + " === x := 0", "x := 0 === " + loop, "x := 0 [= " + loop,
                                  "terminates (" + loop + ")"}) {
    const Result result = tested(body);
    EXPECT_EQ(result.verdict, Verdict::Unknown) << body;
    EXPECT_FALSE(result.witness) << body;
    EXPECT_EQ(joined(result.suspect.value_or(Witness()).state), "x = -1") << body;
  }
}

TEST(Suspects, DoNotAriseWhereDivergenceWouldNotMatter) {
  const std::string loop = runaway;
  EXPECT_EQ(verdictOf(loop + " [= x := 0"), "tested");
  EXPECT_EQ(verdictOf("modulo termination\n" + loop + " === x := 0"), "tested");
  EXPECT_EQ(verdictOf(loop + " === skip; " + loop), "tested");
}

TEST(Suspects, AreClearedOrConvictedByMoreFuel) {
  const std::string slow = "x := 0; while x < 1500 do x := x + 1";
  EXPECT_EQ(verdictOf(slow + " === x := 1500"), "tested");
  EXPECT_EQ(verdictOf(slow + " === x := 1501"), "refuted");
  EXPECT_EQ(verdictOf("x := 0; while x < 50000 do x := x + 1 === x := 7"), "refuted");
}

TEST(Premises, ATripleSaysNothingOutsideItsPrecondition) {
  for (const char* body :
       {"suppose {x > 0} skip {x > 0}\n{true} skip {3 * x + 1000003 != 1}",
        "given P, Q: Assn, c: Com\nsuppose {P} c {Q}\n{true} c {Q or 7 * x != 934199}"}) {
    EXPECT_NE(resultOf(body).verdict, Verdict::Proved) << body;
  }
}

TEST(Premises, ThatAreOnlyTestedRefuteNothing) {
  const Result result = tested("suppose x + 2 === 2 + x\n5 + 1 === 3");
  EXPECT_EQ(result.verdict, Verdict::Unknown);
  EXPECT_THAT(result.reason, HasSubstr("premises are not proved"));
}

TEST(Substitutions, InAClaimOutliveTheDrawingOfCases) {
  EXPECT_EQ(verdictOf("fun x -> x + 1 === fun x -> 1 + y[y |-> x]"), "tested");
  EXPECT_EQ(resultOf("while (y > 0)[y |-> x] do x := x + 1 === skip").verdict, Verdict::Refuted);
  EXPECT_EQ(resultOf("suppose (x + 2)[x |-> 1] === 3\n(x + 1)[x |-> 5] === 3").verdict,
            Verdict::Refuted);
}

TEST(Functions, GetAnArgumentForEachParameter) {
  EXPECT_EQ(verdictOf("fun a b c d e f g -> 1 === fun a b c d e f g -> 2"), "refuted");
}

TEST(EmptyPasses, AreUnknown) {
  const Result vacuous = tested("assume x < x\nx := 1 === x := 2");
  EXPECT_EQ(vacuous.verdict, Verdict::Unknown);
  EXPECT_THAT(vacuous.reason, HasSubstr("assumptions"));
  const Result undecided = tested("diverges (while true do x := x + 1)");
  EXPECT_EQ(undecided.verdict, Verdict::Unknown);
  EXPECT_THAT(undecided.reason, HasSubstr("too few cases were decided"));
}

TEST(Differences, SayWhatOnlyOneSideCanDo) {
  const auto differenceOf = [](const std::string& body) {
    return tested(body).witness.value_or(Witness()).difference;
  };
  EXPECT_EQ(differenceOf("skip [] (while true do skip) === skip"),
            "left can diverge, but right cannot");
  EXPECT_EQ(differenceOf("skip === skip [] abort"), "right can get stuck, but left cannot");
  EXPECT_EQ(differenceOf("x := 1 [] x := 2 [= x := 1"),
            "left can end with x = 2, but right cannot");
}

TEST(Headlines, PutTheRangeBeforeAMissedExpectation) {
  const Result result{
      .expect = "proved", .verdict = Verdict::Tested, .range = "core", .cases = {1200, 1100, 5}};
  EXPECT_EQ(result.headline(),
            "tested on 1,200 cases (1,100 decided, 5 looping), over core, but expected proved");
}

TEST(Batches, LeaveOutWhatAnInterruptLeftUnfinished) {
  std::atomic<bool> interrupt = false;
  const Task finishes = [](const CheckOptions&) { return Result{.verdict = Verdict::Tested}; };
  const Task isInterrupted = [&](const CheckOptions&) {
    interrupt = true;
    return Result{.verdict = Verdict::Tested};
  };
  const Report report = runBatch({finishes, isInterrupted, finishes}, {.interrupt = &interrupt});
  EXPECT_EQ(report.results.size(), 1U);
  EXPECT_EQ(report.status(), ExitStatus::Unknown);
}

}  // namespace
}  // namespace impcheck
