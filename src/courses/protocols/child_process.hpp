#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include "courses/protocols/process_group.hpp"

namespace impcheck {

/// Talks to a shell command through its standard streams, and never blocks on any of them.
class ChildProcess {
 public:
  struct Limits {
    double seconds = 0;
    std::size_t outputBytes = 0;
    const std::atomic<bool>* interrupt = nullptr;
  };
  /// What ended the wait.
  enum class Event : std::uint8_t { Line, Exit, Silence, Flood, Interrupt };
  struct Reaction {
    Event event = Event::Silence;
    Exit exit;
    std::string output;
    /// The start and the end of its standard error.
    std::string errors;
    bool readInput = false;
  };

  explicit ChildProcess(std::string command) : command_(std::move(command)) {}

  /// Sends `input` and waits for a line that is not blank. The command is started if it is not
  /// running, and is stopped after anything but a line.
  Reaction exchangeLine(std::string_view input, const Limits& limits);
  /// Starts the command with `input` as all of its input, and waits for it to exit.
  Reaction runOn(std::string_view input, const Limits& limits);

  bool running() const { return group_.started(); }
  void stop() { group_.kill(); }

 private:
  void start();
  Reaction converse(std::string_view input, bool untilExit, const Limits& limits);
  Event wait(std::string_view& input, bool untilExit, const Limits& limits, Reaction& reaction);
  void collect(Reaction& reaction);

  std::string command_;
  /// Held open here too: writing then never raises SIGPIPE, and unread input can be counted.
  Descriptor inputReader_;
  Descriptor input_;
  Descriptor output_;
  Descriptor errors_;
  ProcessGroup group_;
};

}  // namespace impcheck
