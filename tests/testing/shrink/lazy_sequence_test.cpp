#include "testing/shrink/lazy_sequence.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace impcheck {
namespace {

/// Counts up to `end`, which it leaves out, in the caller's own counter.
LazySequence<int> countUp(int& counter, int end) {
  while (counter < end) co_yield counter++;
}

LazySequence<int> nestedThenFailing(int& counter) {
  co_yield countUp(counter, 0);
  co_yield countUp(counter, 2);
  co_yield 7;
  throw std::runtime_error("after the last value");
}

TEST(LazySequence, RunsOnlyAsFarAsItIsAskedAndStaysAtItsEnd) {
  int counter = 0;
  LazySequence<int> numbers = countUp(counter, 2);
  EXPECT_EQ(counter, 0);
  EXPECT_EQ(numbers.next(), 0);
  EXPECT_EQ(counter, 1);
  EXPECT_EQ(numbers.next(), 1);
  EXPECT_EQ(numbers.next(), std::nullopt);
  EXPECT_EQ(numbers.next(), std::nullopt);
}

TEST(LazySequence, FlattensInnerSequencesAndPassesOnAnException) {
  int counter = 0;
  LazySequence<int> numbers = nestedThenFailing(counter);
  for (const int expected : {0, 1, 7}) EXPECT_EQ(numbers.next(), expected);
  EXPECT_THROW(numbers.next(), std::runtime_error);
}

}  // namespace
}  // namespace impcheck
