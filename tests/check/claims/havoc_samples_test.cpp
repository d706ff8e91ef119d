#include <gtest/gtest.h>

#include "support/claims.hpp"

namespace impcheck {
namespace {

Verdict verdictByTesting(const std::string& body) {
  return resultOf(body, {.cases = 300, .fuel = 5, .prove = false}).verdict;
}

TEST(HavocSamples, IncludeTheValueThatAVariableHad) {
  EXPECT_EQ(verdictByTesting("x := x + 0 * (a + b + c + d + e + f) [= havoc x"), Verdict::Tested);
}

TEST(HavocSamples, MakeNoSuspectOfARunThatTheOtherSideDidNotTry) {
  // The numerals of the left side crowd the long run out of its sample.
  const std::string loop = "havoc x; if y > 0 then (while x > 50000000 do x := x - 1) else skip";
  EXPECT_EQ(verdictByTesting("(var t := 5 + 6 + 7 in (" + loop + ")) === " + loop),
            Verdict::Tested);
}

}  // namespace
}  // namespace impcheck
