#include "courses/marking/feedback.hpp"

#include <gmock/gmock.h>

#include "support/claims.hpp"

namespace impcheck {
namespace {

TEST(Feedback, SaysWhenTheTestsWereCutShort) {
  const Feedback feedback(claimOf("x := 1 === x := 1"),
                          {Feedback::Author::Student, Feedback::Author::Teacher});
  Result result;
  result.verdict = Verdict::Tested;
  result.cases.decided = 1200;
  EXPECT_EQ(feedback.markOf(result).reason, "not proved, but right in 1,200 tests");
  result.timedOut = true;
  EXPECT_EQ(feedback.markOf(result).reason,
            "not proved, but right in 1,200 tests before the time was up");
}

}  // namespace
}  // namespace impcheck
