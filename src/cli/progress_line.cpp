#include "cli/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "cli/output.hpp"

namespace impcheck {

ProgressLine::ProgressLine(std::size_t tasks) : tasks_(tasks) {
  if (isatty(STDERR_FILENO) != 0) drawer_ = std::thread([this] { drawUntilStopped(); });
}

ProgressLine::~ProgressLine() {
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
    erase();
  }
  stop_.notify_one();
  if (drawer_.joinable()) drawer_.join();
}

void ProgressLine::working(const std::string& name, std::uint64_t cases) {
  const std::lock_guard lock(mutex_);
  name_ = name;
  cases_ = cases;
}

void ProgressLine::finished(const std::function<void()>& print) {
  const std::lock_guard lock(mutex_);
  ++done_;
  erase();
  print();
}

void ProgressLine::erase() {
  // Spaces rather than an escape sequence, which a dumb terminal would show.
  if (drawnWidth_ > 0) writeError("\r" + std::string(std::exchange(drawnWidth_, 0), ' ') + "\r");
}

void ProgressLine::drawUntilStopped() {
  constexpr std::chrono::milliseconds interval(400);
  constexpr std::size_t longestName = 32;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  while (!stop_.wait_for(lock, interval, [&] { return stopped_; })) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    erase();
    const std::string cases = cases_ == 0 ? "" : fmt::format(": {} cases", withCommas(cases_));
    const std::string whole =
        fmt::format("[{}/{}] {}{}, {:.0f} s", done_, tasks_,
                    shortened(printable(name_), longestName), cases, elapsed.count());
    // A line that wrapped could not be erased.
    const std::string line =
        shortened(whole, std::max<std::size_t>(columnsOf(STDERR_FILENO), 2) - 1);
    writeError(line);
    drawnWidth_ = displayWidth(line);
  }
}

}  // namespace impcheck
