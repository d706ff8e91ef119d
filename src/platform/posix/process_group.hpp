#pragma once

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>

#include "platform/child_process.hpp"
#include "platform/posix/descriptor.hpp"

namespace impcheck {

/// Waits for a child process to end, and frees its id.
void reap(pid_t child);

/// Runs one shell command at a time, in a process group that does not outlive this object.
///
/// A terminal sends Ctrl-C only to its own group, and a process that is killed cleans up nothing.
/// So a second shell, the guard, kills the group once the pipe from this process closes.
class ProcessGroup {
 public:
  ProcessGroup() = default;
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup();

  /// `streams` become the command's standard input, output and error. Throws
  /// `std::system_error`.
  void start(const std::string& command, const std::array<int, 3>& streams);
  /// Whether there is a command, running or ended, that has not been killed.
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
