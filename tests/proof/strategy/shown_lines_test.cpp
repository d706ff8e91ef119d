// What a proof shows has to be true of the claim as it was written.

#include "proof/strategy/shown_lines.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/claims/check_claim.hpp"
#include "check/programs/run_program.hpp"
#include "language/commands/reading.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

const std::string belowZero =
    "terminates (while x > 0 do (y := y - 1; if y < 0 then x := x - 1 else skip))";
const std::string rising =
    "terminates (while x > 0 do (if y > 0 then y := y - 1 else (x := x - 1; y := z)))";
const std::string quotient =
    "{true} (if y != 0 then q := x / y else q := 0); (while n > 0 do n := n - 1) {y != 0 => q = x "
    "/ y}";
const std::string sumUnderNat =
    "set numbers nat\n"
    "{n >= 1} s := 0; i := 0; (while i < n do (s := s + x / (i + 1); i := i + 1)) {s = sum(k, 0, n "
    "- 1, x / (k + 1))}";

/// The lines of the claim's proof, once they have passed the audit.
std::string linesOf(const std::string& body) {
  const Claim claim = claimOf(body);
  const Result result = checkClaim(claim, {.cases = 200});
  EXPECT_EQ(result.verdict, Verdict::Proved) << body;
  EXPECT_EQ(auditShownLines(claim, result.proof, 1).fault, "") << body;
  std::string text;
  for (const auto& [label, line] : result.proof) text += fmt::format("{}: {}\n", label, line);
  return text;
}

TEST(ShownLines, TheAuditFindsEachKindOfUntruth) {
  const auto faultIn = [](const std::string& body, const NamedValues& proof) {
    return auditShownLines(claimOf(body), proof, 1).fault;
  };
  EXPECT_THAT(faultIn(belowZero, {{"at", "`while x > 0`"}, {"ranking", "y"}, {"ranking", "x"}}),
              testing::StartsWith("ranking y falls below its floor"));
  EXPECT_THAT(faultIn(rising, {{"at", "`while x > 0`"}, {"ranking", "y"}, {"ranking", "x"}}),
              testing::StartsWith("ranking y"));
  EXPECT_THAT(faultIn(quotient, {{"at", "`while n > 0`"}, {"invariant", "q = x / y"}}),
              testing::StartsWith("invariant q = x / y is not satisfied"));
  EXPECT_THAT(faultIn(sumUnderNat, {{"at", "`while i < n`"},
                                    {"invariant", "s = sum(k, 0, i - 1, x / (k + 1))"}}),
              testing::HasSubstr("is not satisfied"));
  EXPECT_EQ(faultIn(rising, {{"at", "`while y > 0`"}}), "no loop is called `while y > 0`");
}

TEST(ShownLines, RankingsHoldOfWholeSteps) {
  EXPECT_EQ(linesOf(belowZero), "at: `while x > 0`\nranking: x\nranking: y\n");
  EXPECT_EQ(linesOf(rising), "at: `while x > 0`\nranking: x\nranking: y\n");
  EXPECT_THAT(linesOf("terminates (while x > 0 do (x := x + y; y := y - 1))"),
              testing::HasSubstr("phase: y never rises"));
  EXPECT_THAT(linesOf("set numbers nat\nterminates (while i <= n do i := i + 1)"),
              testing::HasSubstr("ranking: n + 1 - i\n"));
}

TEST(ShownLines, AFactThatCanGetStuckHasItsCondition) {
  EXPECT_EQ(linesOf(quotient), "at: `while n > 0`\ninvariant: y != 0 => q = x / y\n");
  // Under strict logic no condition keeps the division from being evaluated.
  EXPECT_THAT(linesOf("set logic strict\n{true} (if y != 0 then q := x / y else q := 0); (while n "
                      "> 0 do n := n - 1); "
                      "if y != 0 then q := q - x / y else skip {q = 0}"),
              testing::Not(testing::HasSubstr("x / y")));
}

TEST(ShownLines, SayInTheLanguageThatAVariableIsSet) {
  for (const char* triple : {"{n > 0} i := 0; (while i < n do (t := i; i := i + 1)) {t = n - 1}",
                             "[n >= 0 and y = y] (while n > 0 do n := n - 1); z := y [true]"}) {
    EXPECT_THAT(linesOf(std::string("set unset stuck\n") + triple),
                testing::AllOf(testing::HasSubstr("invariant: "),
                               testing::Not(testing::HasSubstr("_is_set"))));
  }
}

TEST(ShownLines, AnInvariantUnderNatCanBePastedBackIn) {
  const Result found = resultOf(sumUnderNat, {.cases = 200});
  ASSERT_EQ(found.proof.at(1).first, "invariant");
  EXPECT_EQ(auditShownLines(claimOf(sumUnderNat), found.proof, 1).fault, "");
  std::string annotated = sumUnderNat;
  annotated.insert(annotated.find(" do "), " invariant " + found.proof[1].second);
  EXPECT_EQ(resultOf(annotated, {.cases = 200}).method, "verification conditions") << annotated;
}

TEST(ShownLines, AnInventedNameIsNoneOfTheClaims) {
  const std::string lines = linesOf(
      "assume i_2 = 7\nobserve s, t\n"
      "i := 0; (while i < n do (s := 3 * s + i_2; i := i + 1)); i := 0; (while i < n do (t := 2 * "
      "t + i; i := i + 1))"
      " === i := 0; (while i < n do (s := 3 * s + 7; t := 2 * t + i; i := i + 1))");
  EXPECT_THAT(lines, testing::HasSubstr("i' = i_3 and i_2 = 7\n"));
  EXPECT_THAT(lines, testing::HasSubstr("where: i_3 is the i of a later loop\n"));
}

TEST(ShownLines, HoldAtEveryUseOfALoopThatRunsInSeveralPlaces) {
  EXPECT_THAT(linesOf("{f = 0} repeat ((while i > 0 do i := i - 1); r := f; f := 1; n := n - 1) "
                      "until r = 1 {f = 1 and r = 1}"),
              testing::HasSubstr("at: "));
  EXPECT_THAT(linesOf("{x = 0} (while n > 0 do n := n - 1); x := x + 1; n := m; (while n > 0 do n "
                      ":= n - 1) {x = 1}"),
              testing::HasSubstr("at: `while n > 0` (2 of 2)\ninvariant: x = 1\n"));
}

TEST(ShownLines, SayNothingOfAVariableWhoseUpdatesTheProverDrops) {
  EXPECT_THAT(linesOf("{x = d and d = y} while n > 0 do (n := n - 1; d := d + 1) {x = y}"),
              testing::Not(testing::HasSubstr(" d")));
}

TEST(ShownLines, NameALoopAsItWasWritten) {
  EXPECT_THAT(linesOf("terminates (while (fun v -> v + 1) x > 0 do x := x - 1)"),
              testing::HasSubstr("at: `while (fun v -> v + 1) x > 0`\n"));
}

TEST(ShownLines, HoldInTheProofsOfTheExamples) {
  std::size_t checked = 0;
  for (const char* file : {"examples/hoare.claims", "examples/programs.claims"}) {
    for (const Claim& claim : claimsIn(file)) {
      if (claim.expect == Expectation::Refuted) continue;
      const ShownLinesAudit audit =
          auditShownLines(claim, checkClaim(claim, {.cases = 1}).proof, 1);
      EXPECT_EQ(audit.fault, "") << claim.name;
      checked += audit.evaluations > 0 ? 1 : 0;
    }
  }
  EXPECT_GE(checked, 5U);
}

std::string whyItDiverges(const std::string& program) {
  RunRequest request{.fuel = 1000};
  Diagnostics warnings;
  request.term = readTerm(Source("", program), request.terms, warnings);
  return runProgram(request).outcomes.at(0).reason;
}

TEST(ShownLines, OnlyALoopThatIsNeverLeftIsBlamed) {
  for (const char* program :
       {"(while k < 3 do k := k + 1); x := 1; while x > 0 do x := x + 1",
        "(while k < 1000000000 do k := k + 1); x := 1; while x > 0 do x := x + 1",
        "x := 1; while x > 0 do (x := x + 1; k := 0; while k < 3 do k := k + 1)",
        "x := 1; while k < 5 do (k := k + 1; while x > 0 do x := x + 1)",
        "while k < 5 do (k := k + 1; x := k - 2; while x > 0 do x := x + 1)",
        "x := 1; (while x > 0 do x := x + 1); while k < 3 do k := k - 1"}) {
    EXPECT_THAT(whyItDiverges(program),
                testing::AllOf(testing::HasSubstr("`while x > 0`"),
                               testing::Not(testing::HasSubstr("`while k"))))
        << program;
  }
}

}  // namespace
}  // namespace impcheck
