#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace impcheck {

/// One line on standard error that says how far a long run has got. It appears only on a
/// terminal, and only after a moment. Any thread may call it.
class ProgressLine {
 public:
  explicit ProgressLine(std::size_t tasks);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void working(const std::string& name, std::uint64_t cases);
  /// Counts a task as done, and calls `print` with the line out of the way.
  void finished(const std::function<void()>& print);

 private:
  void drawUntilStopped();
  void erase();

  std::size_t tasks_;
  std::mutex mutex_;
  std::condition_variable stop_;
  bool stopped_ = false;
  std::size_t drawnWidth_ = 0;
  std::size_t done_ = 0;
  std::string name_;
  std::uint64_t cases_ = 0;
  std::thread drawer_;
};

}  // namespace impcheck
