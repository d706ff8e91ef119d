#include "platform/isolation.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>
#include <mutex>

namespace impcheck {
namespace {

bool never() { return false; }

TEST(Isolation, CarriesAnyBytesInOrder) {
  const std::vector<Message> sent{{"a", "", "3:."}, {std::string(100'000, '\0')}};
  std::vector<Message> received;
  const auto work = [&](const Send& send) {
    for (const Message& message : sent) send(message);
  };
  const auto keep = [&](const Message& message) {
    received.push_back(message);
    return true;
  };
  EXPECT_EQ(runIsolated(work, keep, never), ChildExit::Finished);
  EXPECT_EQ(received, sent);
}

TEST(Isolation, SurvivesWorkThatDiesOrThrows) {
  const auto any = [](const Message&) { return true; };
  EXPECT_EQ(runIsolated([](const Send&) { kill(getpid(), SIGKILL); }, any, never),
            ChildExit::Crashed);
  EXPECT_EQ(runIsolated([](const Send&) { throw std::bad_alloc(); }, any, never),
            ChildExit::Crashed);
}

TEST(Isolation, StartsAgainWhereTheChildInheritsALockThatIsHeld) {
  std::mutex mutex;
  std::unique_lock held(mutex);
  const auto work = [&](const Send& send) {
    send({"before"});
    const std::lock_guard lock(mutex);
    send({"after"});
  };
  std::vector<Message> received;
  const auto keep = [&](const Message& message) {
    if (held) held.unlock();  // which is too late for the first child
    received.push_back(message);
    return true;
  };
  EXPECT_EQ(runIsolated(work, keep, never), ChildExit::Finished);
  EXPECT_EQ(received, (std::vector<Message>{{"before"}, {"after"}}));
}

TEST(Isolation, StopsWorkThatWouldNeverEnd) {
  bool heard = false;
  const auto endless = [](const Send& send) {
    send({"started"});
    for (;;) pause();
  };
  const auto listen = [&](const Message&) { return heard = true; };
  EXPECT_EQ(runIsolated(endless, listen, [&] { return heard; }), ChildExit::Overdue);
  EXPECT_EQ(runIsolated(
                endless, [](const Message&) { return false; }, never),
            ChildExit::Dismissed);
}

}  // namespace
}  // namespace impcheck
