#include "platform/posix/process_group.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <system_error>

namespace impcheck {
namespace {

constexpr int discarded = -1;

/// Starts a shell as the leader of a new process group.
pid_t spawnShell(std::string command, const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int target = 0; target < 3; ++target) {
    const int source = streams.at(static_cast<std::size_t>(target));
    if (source == discarded) {
      posix_spawn_file_actions_addopen(&actions, target, "/dev/null", O_WRONLY, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, source, target);
    }
  }
  // The product ignores SIGPIPE, and a child would inherit that.
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::string name = "sh";
  std::string flag = "-c";
  const std::array<char*, 4> words{name.data(), flag.data(), command.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawn(&child, "/bin/sh", &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category());
  return child;
}

std::string nameOfSignal(int signal) {
  switch (signal) {
    case SIGSEGV: return "SIGSEGV (a bad memory access, or a stack overflow)";
    case SIGFPE: return "SIGFPE (an arithmetic fault)";
    case SIGABRT: return "SIGABRT (it aborted)";
    case SIGKILL: return "SIGKILL";
    default: return fmt::format("signal {}", signal);
  }
}

}  // namespace

void reap(pid_t child) {
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::string Exit::inWords() const {
  return signalled ? "is killed by " + nameOfSignal(status)
                   : fmt::format("exits with status {}", status);
}

ProcessGroup::~ProcessGroup() {
  kill();
  toGuard_.writer.close();
  if (guard_ != 0) reap(guard_);
}

void ProcessGroup::start(const std::string& command, const std::array<int, 3>& streams) {
  kill();
  if (guard_ == 0) {
    // If the guard should die, writing to it must not block.
    fcntl(toGuard_.writer.number(), F_SETFL, O_NONBLOCK);
    guard_ = spawnShell(
        R"(g=; while read -r line; do g=$line; done; [ -z "$g" ] || kill -s KILL -- "-$g")",
        {toGuard_.reader.number(), discarded, discarded});
  }
  leader_ = spawnShell(command, streams);
  tellGuard(std::to_string(leader_));
}

std::optional<Exit> ProcessGroup::exit() const {
  // The leader is reaped only after its group is killed, so that its id cannot be reused before.
  siginfo_t info{};
  const int result = waitid(P_PID, static_cast<id_t>(leader_), &info, WEXITED | WNOHANG | WNOWAIT);
  if (result != 0 && errno == ECHILD) return Exit{};  // SIGCHLD is ignored, so the status is lost
  if (result != 0 || info.si_pid == 0) return {};
  return Exit{info.si_status, info.si_code != CLD_EXITED};
}

void ProcessGroup::kill() {
  if (!started()) return;
  ::kill(-leader_, SIGKILL);
  ::kill(leader_, SIGKILL);  // it may have left its group
  tellGuard("");
  reap(std::exchange(leader_, 0));
}

void ProcessGroup::tellGuard(const std::string& group) const {
  static_cast<void>(writeAll(toGuard_.writer.number(), group + "\n"));
}

}  // namespace impcheck
