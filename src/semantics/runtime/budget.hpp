#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

#include "semantics/runtime/streams.hpp"

namespace impcheck {

/// When to give up on a piece of work: at a time, or when the user interrupts.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  Deadline(std::optional<double> seconds, const std::atomic<bool>* interrupt)
      : interrupt_(interrupt) {
    constexpr double longest = 1e9;  // keeps the sum below inside the clock's range
    if (seconds && *seconds < longest) {
      const std::chrono::duration<double> span(*seconds);
      time_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(span);
    }
  }

  bool interrupted() const { return interrupt_ != nullptr && interrupt_->load(); }
  bool passed() const { return interrupted() || (time_ && Clock::now() >= *time_); }

 private:
  std::optional<Clock::time_point> time_;
  const std::atomic<bool>* interrupt_ = nullptr;
};

/// Where a run that someone is watching prints as it goes, and reads once its input is used up.
/// Only the evaluators that follow a single run use it.
class LiveStreams {
 public:
  LiveStreams() = default;
  LiveStreams(const LiveStreams&) = delete;
  LiveStreams& operator=(const LiveStreams&) = delete;
  virtual ~LiveStreams() = default;

  virtual void print(const Streams::Item& item) = 0;
  /// Nothing at the end of the input.
  virtual std::optional<Integer> read() = 0;
};

/// What one run may use. A run that needs more ends as `out-of-fuel`.
struct Budget {
  /// Loop iterations and calls, all together.
  std::uint64_t fuel = 100;
  /// Bits in the result of an operation.
  std::size_t numberBits = 4096;
  /// Configurations or goals that a search through several runs may visit.
  std::size_t configurations = 20'000;
  const Deadline* deadline = nullptr;
  /// Items of output, and cells of one array.
  std::size_t items = 100'000;
  std::size_t cells = 100'000;
  /// Calls that have not returned yet, and the bytes of the machine's stack that they may take.
  std::size_t pendingCalls = 5'000;
  std::size_t stackBytes = std::size_t{4} << 20;
  /// How many numbers a `havoc` tries, besides the `choices` of the state.
  std::size_t havocValues = 6;
  /// Whether each `havoc` takes just the next of those `choices`, while there are any.
  bool replaysChoices = false;
  LiveStreams* live = nullptr;

  bool overdue() const { return deadline != nullptr && deadline->passed(); }
};

}  // namespace impcheck
