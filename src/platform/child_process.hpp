#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace impcheck {

/// How a process ended.
struct Exit {
  int status = 0;  ///< or the signal, if `signalled`
  bool signalled = false;

  bool succeeded() const { return !signalled && status == 0; }
  /// Whether the shell did not find the command, or may not run it.
  bool neverRan() const { return !signalled && (status == 126 || status == 127); }
  /// Such as "exits with status 1".
  std::string inWords() const;
};

/// Talks to a shell command through its standard streams, and never blocks on any of them.
/// Nothing that the command starts outlives this object, even if this process is killed.
class ChildProcess {
 public:
  /// When to stop waiting.
  struct Limits {
    double seconds = 0;
    std::size_t outputBytes = 0;
    const std::atomic<bool>* interrupt = nullptr;
  };
  /// What ended the wait.
  enum class Event : std::uint8_t { Line, Exit, Silence, Flood, Interrupt };
  /// What the command did with its input.
  struct Reaction {
    Event event = Event::Silence;
    Exit exit;
    std::string output;
    /// The start and the end of its standard error.
    std::string errors;
    bool readInput = false;
  };

  /// Starts nothing yet.
  explicit ChildProcess(std::string command);
  ~ChildProcess();

  /// Sends `input` and waits for a line that is not blank. The command is started if it is not
  /// running, and is stopped after anything but a line. Throws `std::system_error` if no process
  /// can be started.
  Reaction exchangeLine(std::string_view input, const Limits& limits);
  /// Starts the command with `input` as all of its input, and waits for it to exit. Throws as
  /// `exchangeLine` does.
  Reaction runOn(std::string_view input, const Limits& limits);

  /// Whether the next line goes to a process that has answered before.
  bool running() const;
  /// Kills the command with everything that it started.
  void stop();

 private:
  struct Connection;

  void start();

  std::string command_;
  std::unique_ptr<Connection> connection_;
};

}  // namespace impcheck
