#include "impcheck/impcheck.hpp"

#include <gmock/gmock.h>

#include <future>

namespace impcheck {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr std::string_view falseClaim = "claim drain\n  while x > 0 do x := x - 1 === x := 0\n";

TEST(PublicInterface, HasAVersionOfThreeNumbers) {
  EXPECT_THAT(std::string(version()), testing::MatchesRegex("[0-9]+\\.[0-9]+\\.[0-9]+"));
}

TEST(PublicInterface, GivesTheWitnessOfAFalseClaim) {
  const ClaimTextReport report = checkClaimText(falseClaim);
  EXPECT_EQ(report.status, 1);
  EXPECT_THAT(report.json, HasSubstr(R"("verdict": "refuted")"));
  EXPECT_THAT(report.json, HasSubstr(R"("x": "-1")"));
  EXPECT_THAT(report.json, Not(HasSubstr("seconds")));
  EXPECT_EQ(report.diagnostics, "");
}

TEST(PublicInterface, FollowsItsOptions) {
  const ClaimTextReport report = checkClaimText(
      "claim double\n  x + x === 2 * x\n", {.fileName = "mine.claims", .seed = 7, .prove = false});
  EXPECT_EQ(report.status, 0);
  EXPECT_THAT(report.json, HasSubstr(R"("seed": "7")"));
  EXPECT_THAT(report.json, HasSubstr(R"("file": "mine.claims")"));
  EXPECT_THAT(report.json, HasSubstr(R"("verdict": "tested")"));
}

TEST(PublicInterface, ReportsBadInputWithoutThrowing) {
  const ClaimTextReport report = checkClaimText("claim broken\n  x := === skip\n");
  EXPECT_EQ(report.status, 2);
  EXPECT_EQ(report.json, "");
  EXPECT_THAT(report.diagnostics, HasSubstr("<claims>:2:8: error: "));
}

TEST(PublicInterface, PassesOnWarnings) {
  const ClaimTextReport report =
      checkClaimText("claim two-readings\n  while x > 0 do x := 0; y := 1 === skip\n");
  EXPECT_EQ(report.status, 1);
  EXPECT_THAT(report.diagnostics, HasSubstr("warning: the loop ends at this `;`"));
}

TEST(PublicInterface, GivesTheSameReportOnSeveralThreads) {
  auto other = std::async(std::launch::async, [] { return checkClaimText(falseClaim).json; });
  const std::string own = checkClaimText(falseClaim).json;
  EXPECT_EQ(other.get(), own);
}

}  // namespace
}  // namespace impcheck
