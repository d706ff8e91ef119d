#pragma once

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>

#include "courses/protocols/descriptor.hpp"

namespace impcheck {

/// Neither end is inherited by a child. Throws `InputError` if the system has no more.
struct Pipe {
  Pipe();
  Descriptor reader;
  Descriptor writer;
};

/// How a process ended.
struct Exit {
  int status = 0;  ///< or the signal, if `signalled`
  bool signalled = false;

  bool succeeded() const { return !signalled && status == 0; }
  /// Such as "exits with status 1".
  std::string inWords() const;
};

/// Runs one shell command at a time, in a process group that does not outlive this object.
///
/// A terminal sends Ctrl-C only to its own group, and a process that is killed cleans up nothing.
/// So a small shell stands guard: it kills the group once the pipe from this process closes.
class ProcessGroup {
 public:
  ProcessGroup() = default;
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup();

  /// `streams` become the command's standard input, output and error. Throws `InputError`.
  void start(const std::string& command, const std::array<int, 3>& streams);
  bool started() const { return leader_ != 0; }
  /// Nothing while the command is running.
  std::optional<Exit> exit() const;
  /// Kills the command with everything that it started.
  void kill();

 private:
  void tellGuard(const std::string& group) const;

  pid_t leader_ = 0;
  pid_t guard_ = 0;
  Pipe toGuard_;
};

}  // namespace impcheck
