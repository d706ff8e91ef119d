// What testing makes of triples, with no solver or with one that is played by the test.

#include <gmock/gmock.h>

#include "check/cases/claim_case_checker.hpp"
#include "support/claims.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;

/// Gives the same answer to every question of a kind.
class FixedOracle final : public Oracle {
 public:
  FixedOracle(Finding premises, std::optional<bool> assertions)
      : premises_(premises), assertions_(assertions) {}

  Finding decide(const Statement& /*statement*/) override { return premises_; }
  std::string whyEndless(TermId /*command*/, const State& /*initial*/,
                         const Budget& /*budget*/) override {
    return "";
  }
  std::optional<bool> satisfied(TermId /*assertion*/, const State& /*state*/) override {
    return assertions_;
  }

 private:
  Finding premises_;
  std::optional<bool> assertions_;
};

Result tested(const std::string& body, Finding premises = Finding::Undecided,
              std::optional<bool> assertions = {}) {
  const Claim claim = claimOf(body);
  const CheckOptions options{.cases = 1500};
  TestPlan plan{spaceOf(claim, options.size), {}};
  plan.makeChecker = [&](Terms& terms) {
    return std::make_unique<ClaimCaseChecker>(claim, plan.space, terms,
                                              std::make_unique<FixedOracle>(premises, assertions));
  };
  Result result;
  test(plan, options, Deadline(), result);
  return result;
}

Witness witnessOf(const std::string& body, Finding premises = Finding::Undecided) {
  const Result result = tested(body, premises);
  EXPECT_EQ(result.verdict, Verdict::Refuted) << body;
  return result.witness.value_or(Witness{.sides = {Side()}});
}

TEST(Triples, AWitnessHasTheSmallestStateTheFinalOneAndTheFailingConjunct) {
  const Witness witness = witnessOf("{x > 3} y := x * x {y >= 0 and y < 30 and y > x}");
  EXPECT_EQ(joined(witness.state), "x = 6");
  EXPECT_EQ(inWords(witness.sides[0].outcome), "ends with  x = 6, y = 36");
  EXPECT_EQ(witness.difference, "at the end, `y < 30` is false: y is 36");
}

TEST(Triples, AWitnessSaysWhyEachKindOfConjunctFails) {
  EXPECT_THAT(witnessOf("{true} skip {forall i. i * i > x}").difference, HasSubstr("take i = 0"));
  EXPECT_THAT(witnessOf("{true} skip {exists i. x = 2 * i}").difference, HasSubstr("no such i"));
  EXPECT_THAT(witnessOf("{true} skip {x / x = 1}").difference, HasSubstr("gets stuck"));
}

TEST(Triples, StatesAreSteeredToThePreconditionAndShrunkWithinIt) {
  const Witness witness =
      witnessOf("{a = n and b = a + 1000 and c = 2 * b and d = c - a and n > 40} skip {d < 2077}");
  EXPECT_EQ(joined(witness.state), "a = 77, b = 1077, c = 2154, d = 2077, n = 77");
  EXPECT_EQ(joined(witnessOf("{exists k. k > 0 and x = 1009 * k} skip {x < 2000}").state),
            "x = 2018");
}

TEST(Triples, OnlyATotalOneMindsRunsThatDoNotEnd) {
  for (const std::string command : {"x := 1 / y", "abort", "while y = 0 do skip", "skip [] abort",
                                    "y := 1 par x := 1 / (1 - y)"}) {
    EXPECT_EQ(tested("{y = 0} " + command + " {true}").verdict, Verdict::Tested) << command;
    EXPECT_NE(witnessOf("[y = 0] " + command + " [true]").sides[0].outcome.outcome, "final");
  }
}

TEST(Triples, ARunThatIsOutOfFuelIsSuspectOnlyInATotalOne) {
  const std::string loop = " while x != 0 do x := x - 1 ";
  EXPECT_EQ(tested("{true}" + loop + "{x = 0}").verdict, Verdict::Tested);
  const Result total = tested("[x < 50]" + loop + "[x = 0]");
  EXPECT_EQ(total.verdict, Verdict::Unknown);
  EXPECT_EQ(joined(total.suspect.value_or(Witness()).state), "x = -1");
}

TEST(Triples, EveryRunOfANondeterministicCommandCounts) {
  EXPECT_EQ(tested("{x = 0} x := 1 [] x := 2 {x > 0}").verdict, Verdict::Tested);
  const Witness lost = witnessOf("{x = 0} (a := x; x := a + 1) par (b := x; x := b + 1) {x = 2}");
  EXPECT_EQ(lost.difference, "at the end, `x = 2` is false: x is 1");
  EXPECT_FALSE(lost.sides[0].outcome.schedule.empty());
}

TEST(Triples, AnAssumptionMayBeAnAssertion) {
  const std::string halving = "x / 2 * 2 === x";
  EXPECT_EQ(tested("assume exists i. x = 2 * i\n" + halving).verdict, Verdict::Tested);
  EXPECT_EQ(joined(witnessOf("assume ∃i. i > 0 and x = 3 * i\n" + halving).state), "x = 3");
}

TEST(Triples, WhatEvaluationLeavesOpenIsForTheOracleOrUndecided) {
  const std::string open = "(exists i. exists j. i * i - 61 * j * j = 1 and j > 0)";
  const std::string atTheEnd = "{true} x := 1 {" + open + "}";
  EXPECT_EQ(tested(atTheEnd, Finding::Undecided, true).verdict, Verdict::Tested);
  EXPECT_EQ(tested(atTheEnd, Finding::Undecided, false).verdict, Verdict::Refuted);
  for (const std::string& atTheStart :
       {"{" + open + "} skip {false}", "assume " + open + "\n0 === 1"}) {
    EXPECT_EQ(tested(atTheStart, Finding::Undecided, true).verdict, Verdict::Refuted);
    EXPECT_EQ(tested(atTheStart, Finding::Undecided, false).verdict, Verdict::Unknown);
    EXPECT_EQ(tested(atTheStart).verdict, Verdict::Unknown);
  }
}

TEST(ProofRules, SoundOnesLeaveNoSuspect) {
  for (const char* rule : {
           "given B: Assn, x: Var, a: Aexp\n{B[x |-> a]} x := a {B}",
           "given A: Assn, b: Bexp, c: Com\nsuppose {A and b} c {A}\n"
           "{A} while b do c {A and not b}",
           "given A, B, C: Assn, c, d: Com\nsuppose [A] c [B]\nsuppose [B] d [C]\n[A] c; d [C]",
           "given A: Assn, c: Com\nwhere disjoint(MOD(c), FV(A))\n{A} c {A}",
           "given B: Assn, x, v: Var, a: Aexp\nwhere v != x, v notin FV(B), v notin FV(a)\n"
           "{B} x := a {exists v. B[x |-> v] and x = a[x |-> v]}",
       }) {
    EXPECT_EQ(tested(rule).verdict, Verdict::Tested) << rule;
  }
}

TEST(ProofRules, UnsoundOnesAreRefutedBySmallInstances) {
  EXPECT_EQ(joined(witnessOf("given x: Var, a: Aexp\n{true} x := a {x = a}").bindings),
            "x = x, a = x + 1");
  EXPECT_THAT(joined(witnessOf("given A: Assn, c: Com\n{A} c {A}").bindings),
              testing::MatchesRegex("A = . [=<] ., c = x := [01]"));
  EXPECT_THAT(joined(witnessOf("given A: Assn, x: Var\n{A} skip {forall x. A}").bindings),
              testing::MatchesRegex("A = (0 = x|x = 0), x = x"));
}

TEST(ProofRules, ACounterexampleCountsOnlyIfItsPremisesAreProved) {
  const std::string rule = "given A, B, C: Assn, c: Com\nsuppose {A and B} c {C}\n{A} c {C}";
  EXPECT_EQ(joined(witnessOf(rule, Finding::Holds).bindings),
            "A = true, B = false, C = false, c = skip");
  EXPECT_EQ(tested(rule, Finding::Fails).verdict, Verdict::Tested);
  EXPECT_EQ(tested(rule, Finding::Undecided).verdict, Verdict::Unknown);
}

}  // namespace
}  // namespace impcheck
