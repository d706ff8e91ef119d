#include "platform/child_process.hpp"

#include <gtest/gtest.h>

namespace impcheck {
namespace {

using Event = ChildProcess::Event;
constexpr ChildProcess::Limits ample{.seconds = 60, .outputBytes = 1 << 22};

TEST(ChildProcess, PassesMoreThanAPipeHoldsBothWays) {
  const std::string text(1'000'000, 'x');
  const ChildProcess::Reaction reaction = ChildProcess("cat").runOn(text, ample);
  EXPECT_TRUE(reaction.exit.succeeded());
  EXPECT_EQ(reaction.output, text);
}

TEST(ChildProcess, KeepsACommandThatAnswers) {
  ChildProcess process("cat");
  EXPECT_EQ(process.exchangeLine("one\n", ample).output, "one\n");
  EXPECT_TRUE(process.running());
}

TEST(ChildProcess, SaysWhyItStoppedWaiting) {
  const std::atomic<bool> interrupt = true;
  EXPECT_EQ(ChildProcess("sleep 60").runOn("", {.seconds = 0.05}).event, Event::Silence);
  EXPECT_EQ(ChildProcess("sleep 60").runOn("", {60, 0, &interrupt}).event, Event::Interrupt);
  EXPECT_EQ(ChildProcess("yes").runOn("", ample).event, Event::Flood);
  EXPECT_TRUE(ChildProcess("/nonexistent").runOn("", ample).exit.neverRan());
}

}  // namespace
}  // namespace impcheck
