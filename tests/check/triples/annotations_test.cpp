// What is said of invariants, variants and outlines. Beyond the validity of assertions, the prover
// is played by a test, so that what is pinned here does not depend on which invariants it finds.

#include <gmock/gmock.h>

#include <map>

#include "check/cases/claim_case_checker.hpp"
#include "check/triples/check_triple.hpp"
#include "language/terms/traversal.hpp"
#include "support/claims.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

class Annotations : public testing::Test {
 protected:
  /// Checks a claim, and gives its notes by their labels.
  std::map<std::string, std::string> check(const std::string& body) {
    result = checkTriple(claimOf(body), options, [&](Claim& claim, const CheckOptions& asked) {
      TestPlan plan{spaceOf(claim, asked.size), {}};
      plan.makeChecker = [&](Terms& terms) {
        return std::make_unique<ClaimCaseChecker>(claim, plan.space, terms);
      };
      ClaimResult settled;
      Result& found = settled.result;
      test(plan, asked, Deadline(), found);
      const bool beyond = !provesLoops && contains(claim.terms, claim.statement.left, Kind::While);
      if (asked.prove && !beyond && !found.witness && !found.suspect) {
        found.verdict = Verdict::Proved;
        found.method = "the stand-in";
      }
      return settled;
    });
    return {result.notes.begin(), result.notes.end()};
  }

  CheckOptions options{.cases = 500};
  bool provesLoops = true;
  Result result;
};

TEST_F(Annotations, RightOnesProveATripleWithoutAnyReasoningAboutLoops) {
  provesLoops = false;
  EXPECT_TRUE(check("[X = n and n >= 0 and Y = 1] while X > 0 invariant Y * X! = n! and X >= 0 "
                    "variant X do (Y := X * Y; X := X - 1) [Y = n!]")
                  .empty());
  EXPECT_EQ(result.verdict, Verdict::Proved);
  EXPECT_EQ(result.method, "verification conditions");
  EXPECT_EQ(joined(result.proof),
            "invariant = Y * X! = n! and X >= 0, variant = X, "
            "checked = entry, preservation, exit, bounded, falls");
}

TEST_F(Annotations, EachFailingConditionIsNamedWithItsState) {
  struct Row {
    std::string annotations, condition, state;
  };
  for (const Row& row : std::vector<Row>{
           {"invariant x > 0 variant x", "entry", "y = 1"},
           {"invariant x >= 0 and y = 1 and z = 0 variant x", "preservation", "x = 1, y = 1"},
           {"invariant y > 0 variant x", "exit", "x = -1, y = 1"},
           {"invariant x >= 0 and y > 0 variant x - 2", "bounded", "x = 1, y = 1"},
           {"invariant x >= 0 and y > 0 variant y", "falls", "x = 1, y = 1"},
           {"invariant x >= 0 variant x", "nothing stuck", "x = 1"},
       }) {
    auto notes = check("[x >= 0 and y = 1 and z = 0] while x > 0 " + row.annotations +
                       " do (z := x / y; x := x - 1) [x = 0]");
    EXPECT_EQ(result.verdict, Verdict::Proved) << row.condition;
    EXPECT_THAT(notes["note"], StartsWith("the triple is true, but this"));
    EXPECT_THAT(notes["fails"], StartsWith(row.condition + ": "));
    EXPECT_EQ(notes["in state"], row.state) << row.condition;
  }
}

TEST_F(Annotations, AFailingInvariantNeverRefutesATriple) {
  provesLoops = false;
  auto notes = check("{x >= 0} while x > 0 invariant false do x := x - 1 {x = 0}");
  EXPECT_EQ(result.verdict, Verdict::Tested);
  EXPECT_EQ(notes["note"], "this invariant does not prove the triple, which may still be true");
}

TEST_F(Annotations, AFalseTripleIsRefutedWhateverItsInvariant) {
  auto notes = check("{true} while x > 0 invariant true do x := x - 1 {x = 0}");
  EXPECT_EQ(result.verdict, Verdict::Refuted);
  EXPECT_THAT(notes["note"], StartsWith("the triple is false"));
  EXPECT_THAT(notes["fails"], StartsWith("exit: "));
}

TEST_F(Annotations, AnInvariantDoesNotProveThatItsLoopEnds) {
  provesLoops = false;
  check("[x >= 0] while x > 0 invariant x >= 0 do x := x - 1 [x = 0]");
  EXPECT_EQ(result.verdict, Verdict::Tested);
  check("[true] while true invariant true do skip [true]");
  EXPECT_EQ(result.verdict, Verdict::Refuted);
}

TEST_F(Annotations, AnInvariantThatIsTrueButNotInductiveIsTooWeak) {
  const std::string loop = " do (y := y + x; x := x + 1) {y >= 0}";
  EXPECT_THAT(check("{x = 0 and y = 0} while x < n invariant y >= 0" + loop)["cause"],
              AllOf(StartsWith("it is true there"), EndsWith("(line 2) is too weak")));
  EXPECT_EQ(check("{x = 0 and y = 0} while x < n invariant x >= 0 and y <= 5" + loop)["cause"],
            "it is false there: a run that starts with n = 4 gets there with n = 4, x = 4, y = 6");
}

TEST_F(Annotations, AVariantNeedsNoInvariant) {
  const std::string start = "[x >= 0] while x != 0 variant ";
  EXPECT_TRUE(check(start + "x do x := x - 1 [x = 0]").empty());
  EXPECT_THAT(check(start + "5 do x := x - 1 [x = 0]")["cause"],
              StartsWith("the variant is wrong"));
}

TEST_F(Annotations, NestedLoopsNeedNotRepeatTheOuterVariant) {
  EXPECT_TRUE(
      check("[n >= 0] i := 0; while i < n invariant i <= n variant n - i do (j := 0; "
            "(while j < i invariant i < n variant i - j do j := j + 1); i := i + 1) [i = n]")
          .empty());
}

TEST_F(Annotations, TheOutlineOfTheSumInTheNotesForgetsAnAssertion) {
  const auto outline = [](const std::string& second) {
    return "{true}\nS := 0;\n{S = 0}\nN := 1;\n{" + second +
           "}\nwhile not (N = 101) do\n  {S = sum(m, 1, N - 1, m) and N >= 1}\n"
           "  S := S + N;\n  N := N + 1\n  {S = sum(m, 1, N - 1, m) and N >= 1}\n"
           "{S = sum(m, 1, 100, m)}";
  };
  auto notes = check(outline("N = 1"));
  EXPECT_THAT(notes["fails"],
              HasSubstr("(line 8) does not follow from the assertion `N = 1` (line 6)"));
  EXPECT_THAT(notes["cause"], EndsWith("the assertion `N = 1` (line 6) is too weak"));
  EXPECT_TRUE(check(outline("S = 0 and N = 1")).empty());
  EXPECT_EQ(result.method, "verification conditions");
}

TEST_F(Annotations, TheFirstWrongStepOfAnOutlineIsNamed) {
  auto notes =
      check("{x = 1}\ny := x;\n{y = 1}\ny := y + 1;\n{y = 3}\nskip;\n{y = 4}\nskip\n{y = 2}");
  EXPECT_EQ(result.verdict, Verdict::Proved);
  EXPECT_THAT(notes["fails"], StartsWith("step: the assertion `y = 3` (line 6) does not follow"));
  EXPECT_THAT(notes["cause"], StartsWith("it is false there"));
}

TEST_F(Annotations, AssumptionsAndMetavariablesCarryOverToTheConditions) {
  provesLoops = false;
  for (const char* claim :
       {"assume x >= 0\n{true} while x > 0 invariant x >= 0 do x := x - 1 {x = 0}",
        "given b: Bexp\n{true} while true invariant true do (if b then skip else break) {not b}",
        "given v: Var, a: Aexp\nwhere v notin FV(a)\n"
        "[v <= a] while v < a invariant v <= a variant a - v do v := v + 1 [v = a]"}) {
    check(claim);
    EXPECT_EQ(result.verdict, Verdict::Proved) << claim;
  }
}

TEST_F(Annotations, ThoseOfAThreadAreNotTrusted) {
  check("{x = 0} (x := 1; {x = 1} y := x) par x := 2 {y = 1}");
  EXPECT_EQ(result.verdict, Verdict::Refuted);
  EXPECT_THAT(joined(result.notes), HasSubstr("inside `par` were not checked"));
}

TEST_F(Annotations, WithoutAProverFaultsAreStillFound) {
  options.prove = false;
  const std::string loop = " do x := x - 1 {x = 0}";
  EXPECT_THAT(check("{x >= 0} while x > 0 invariant true" + loop)["fails"], StartsWith("exit"));
  EXPECT_THAT(check("{x >= 0} while x > 0 invariant x >= 0" + loop)["note"], HasSubstr("no fault"));
  EXPECT_EQ(result.verdict, Verdict::Tested);
}

TEST_F(Annotations, NoDerivationIsShownThatRestsOnAFalseImplication) {
  options.showProof = true;
  const std::string loop = " do x := x - 1 {x = 0}";
  EXPECT_THAT(check("{x >= 0} while x > 0 invariant x >= 0" + loop)["proof"], HasSubstr("while 3"));
  EXPECT_THAT(check("{x >= 0} while x > 0 invariant true" + loop)["proof"],
              StartsWith("no derivation"));
}

}  // namespace
}  // namespace impcheck
