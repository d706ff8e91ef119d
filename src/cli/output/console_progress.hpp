#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>

#include "cli/output/output.hpp"
#include "driver/requests/progress.hpp"
#include "platform/console.hpp"
#include "platform/threads.hpp"

namespace impcheck {

/// Shows warnings, and results if the output streams. On a terminal, a long run also gets one line
/// on standard error that says how far it has got. That line goes when this object does.
class ConsoleProgress final : public Progress {
 public:
  explicit ConsoleProgress(const Output& output) : output_(output) {}
  ~ConsoleProgress() override;

  void accepted() override { output_.checkWritable(); }
  void started(std::size_t tasks, std::size_t nameWidth) override;
  void printed(std::string_view text) override { writeOutput(text); }
  std::string moreInput(const std::atomic<bool>* interrupt) override {
    return readSomeInput(interrupt);
  }
  void warned(const Diagnostic& warning) override;
  void tested(const std::string& name, std::uint64_t cases) override;
  void checked(const Result& result) override;
  void marked(const std::string& student) override;

 private:
  void drawLine(std::chrono::duration<double> elapsed);
  void eraseLine();

  const Output& output_;
  TextStyle style_;
  std::mutex mutex_;
  std::size_t tasks_ = 0;
  std::size_t done_ = 0;
  std::string name_;
  std::uint64_t cases_ = 0;
  std::size_t drawnWidth_ = 0;
  std::optional<Ticker> drawer_;
};

}  // namespace impcheck
