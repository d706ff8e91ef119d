#include "cli/output/console_progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "platform/console.hpp"
#include "results/shard.hpp"

namespace impcheck {

ConsoleProgress::~ConsoleProgress() {
  drawer_.reset();
  eraseLine();
}

void ConsoleProgress::started(std::size_t tasks, std::size_t nameWidth) {
  constexpr std::chrono::milliseconds interval(400);
  tasks_ = tasks;
  style_ = output_.style(nameWidth);
  if (!isTerminal(Stream::Error)) return;
  drawer_.emplace(interval, [this, start = std::chrono::steady_clock::now()] {
    drawLine(std::chrono::steady_clock::now() - start);
  });
}

void ConsoleProgress::warned(const Diagnostic& warning) {
  const std::lock_guard lock(mutex_);
  eraseLine();
  writeError(render(warning));
}

void ConsoleProgress::tested(const std::string& name, std::uint64_t cases) {
  const std::lock_guard lock(mutex_);
  name_ = name;
  cases_ = cases;
}

void ConsoleProgress::checked(const Result& result) {
  const std::lock_guard lock(mutex_);
  ++done_;
  eraseLine();
  if (output_.streams() && !isIdle(result)) writeOutput(textOf(result, style_));
}

void ConsoleProgress::marked(const std::string& student) {
  const std::lock_guard lock(mutex_);
  ++done_;
  name_ = student;
}

void ConsoleProgress::drawLine(std::chrono::duration<double> elapsed) {
  constexpr std::size_t longestName = 32;
  const std::lock_guard lock(mutex_);
  eraseLine();
  const std::string cases = cases_ == 0 ? "" : fmt::format(": {} cases", withCommas(cases_));
  const std::string whole =
      fmt::format("[{}/{}] {}{}, {:.0f} s", done_, tasks_, shortened(printable(name_), longestName),
                  cases, elapsed.count());
  // A line that wrapped could not be erased.
  const std::size_t columns = columnsOf(Stream::Error).value_or(TextStyle().width);
  const std::string line = shortened(whole, std::max<std::size_t>(columns, 2) - 1);
  writeError(line);
  drawnWidth_ = displayWidth(line);
}

void ConsoleProgress::eraseLine() {
  // Spaces rather than an escape sequence, which a dumb terminal would show.
  if (drawnWidth_ > 0) writeError("\r" + std::string(std::exchange(drawnWidth_, 0), ' ') + "\r");
}

}  // namespace impcheck
