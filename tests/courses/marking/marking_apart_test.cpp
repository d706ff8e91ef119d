#include "courses/marking/marking_apart.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <cstdlib>

namespace impcheck {
namespace {

using testing::HasSubstr;

constexpr std::size_t megabyte = 1 << 20;

Mark markNeeding(std::size_t bytes) {
  const std::string ballast(bytes, 'x');
  return {Standing::Correct, ballast.substr(bytes - 1)};
}

TEST(MarkingApart, BringsBackEveryPartOfAMark) {
  const Mark sent{Standing::Wrong,
                  "why",
                  {{"from", "x = 1"}, {"", "1:2."}},
                  "group",
                  Counterexample{{{"c", Phrase::read("skip")}}, {{"x", Value(-1)}}, {3, -4}, {7}},
                  "x := 1",
                  {"careful"}};
  const Mark mark = markApart([&] { return Mark(sent); }, {.timeout = 60}, 64);
  EXPECT_EQ(std::tie(mark.standing, mark.reason, mark.feedback, mark.mistake, mark.counterexample,
                     mark.answer, mark.warnings),
            std::tie(sent.standing, sent.reason, sent.feedback, sent.mistake, sent.counterexample,
                     sent.answer, sent.warnings));
}

TEST(MarkingApart, HoldsWorkToItsMemory) {
  const auto work = [] { return markNeeding(100 * megabyte); };
  EXPECT_EQ(markApart(work, {.timeout = 60}, 400).standing, Standing::Correct);
  const Mark mark = markApart(work, {.timeout = 60}, 16);
  EXPECT_EQ(mark.standing, Standing::Review);
  EXPECT_THAT(mark.reason, HasSubstr("16 MB"));
}

TEST(MarkingApart, StopsWorkThatIgnoresTheClock) {
  const Mark mark = markApart(
      []() -> Mark {
        for (;;) pause();
      },
      {.timeout = 0.01}, 64);
  EXPECT_EQ(mark.standing, Standing::Review);
  EXPECT_THAT(mark.reason, HasSubstr("longer than"));
}

TEST(MarkingApart, SurvivesACrash) {
  EXPECT_EQ(markApart([]() -> Mark { std::abort(); }, {.timeout = 60}, 64).standing,
            Standing::Review);
}

TEST(MarkingApart, MarksNothingWrongAfterAnInterrupt) {
  const std::atomic<bool> stop = true;
  const Mark mark =
      markApart([] { return Mark{Standing::Wrong}; }, {.timeout = 60, .interrupt = &stop}, 64);
  EXPECT_EQ(mark.standing, Standing::Review);
}

}  // namespace
}  // namespace impcheck
