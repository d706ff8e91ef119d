#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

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

/// What one run may use. A run that needs more ends as `out-of-fuel`.
struct Budget {
  /// Loop iterations, over all loops together.
  std::uint64_t fuel = 100;
  /// Bits in the result of an operation.
  std::size_t numberBits = 4096;
  /// Configurations or goals that a search through several runs may visit.
  std::size_t configurations = 20'000;
  const Deadline* deadline = nullptr;

  bool overdue() const { return deadline != nullptr && deadline->passed(); }
};

}  // namespace impcheck
