#include "platform/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <ctime>
#include <optional>

#include "platform/posix/descriptor.hpp"
#include "platform/posix/process_group.hpp"

namespace impcheck {
namespace {

// On the pipe, each field is its length, a colon and its bytes. A message ends with `.`, and the
// last is empty.
void writeMessage(int pipe, const Message& message) {
  std::string bytes;
  for (const std::string& field : message) bytes += std::to_string(field.size()) + ":" + field;
  bytes += '.';
  if (writeAll(pipe, bytes)) _exit(1);
}

std::optional<Message> takeMessage(std::string& bytes) {
  Message message;
  for (std::size_t place = 0; place < bytes.size();) {
    if (bytes[place] == '.') {
      bytes.erase(0, place + 1);
      return message;
    }
    const std::size_t colon = bytes.find(':', place);
    if (colon == std::string::npos) break;
    const std::size_t length = std::stoul(bytes.substr(place, colon - place));
    place = colon + 1 + length;
    if (place < bytes.size()) message.push_back(bytes.substr(colon + 1, length));
  }
  return {};
}

[[noreturn]] void runChild(int pipe, pid_t parent, const std::function<void(const Send&)>& work) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) _exit(1);
  const rlimit noCoreFile{0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFile);
  const int nowhere = open("/dev/null", O_WRONLY);  // failing work may print, or wait for input
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe) dup2(nowhere, stream);
  }
  try {
    work([pipe](const Message& message) { writeMessage(pipe, message); });
    writeMessage(pipe, {});
  } catch (...) {
    _exit(1);
  }
  _exit(0);  // not `exit`: buffers and handlers belong to the parent
}

/// Owns a process and the reading end of its pipe.
class Child {
 public:
  Child(pid_t id, Descriptor pipe) : id_(id), pipe_(std::move(pipe)) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (id_ < 0) return;
    kill(id_, SIGKILL);
    reap(id_);
  }

  /// Waits a moment for more bytes. False if none will ever come.
  bool read(std::string& bytes) {
    constexpr int pauseMilliseconds = 10;
    // Another thread's child may hold the pipe open, so its end cannot be waited for.
    if (id_ >= 0 && waitpid(id_, nullptr, WNOHANG) != 0) id_ = -1;
    pollfd watched{pipe_.number(), POLLIN, 0};
    if (poll(&watched, 1, id_ < 0 ? 0 : pauseMilliseconds) <= 0) return id_ >= 0;
    readSome(pipe_, bytes);
    return pipe_.isOpen();
  }

  /// Whether the process has slept and used no time at each of the last few calls.
  bool isBlocked() {
    constexpr int patience = 10;
    clockid_t clock{};
    timespec used{};
    if (id_ < 0 || clock_getcpuclockid(id_, &clock) != 0 || clock_gettime(clock, &used) != 0)
      return false;
    const bool idle = used.tv_sec == used_.tv_sec && used.tv_nsec == used_.tv_nsec && sleeps();
    used_ = used;
    idleFor_ = idle ? idleFor_ + 1 : 0;
    return idleFor_ >= patience;
  }

 private:
  /// False if it only waits for a core or is stopped, and on a system that does not tell.
  bool sleeps() const {
    std::array<char, 128> text{};
    const std::string path = "/proc/" + std::to_string(id_) + "/stat";
    const std::string_view status = readProcFile(path.c_str(), text);
    const std::size_t afterName = status.rfind(')');
    return afterName != std::string_view::npos && status.substr(afterName).starts_with(") S");
  }

  pid_t id_;
  Descriptor pipe_;
  timespec used_{};
  int idleFor_ = 0;
};

/// Returns nothing if the child blocks. Skips the first `heard` messages, which an earlier child
/// has sent, and counts the others in `heard`.
std::optional<ChildExit> runOnce(const std::function<void(const Send&)>& work,
                                 const std::function<bool(const Message&)>& receive,
                                 const std::function<bool()>& overdue, std::size_t& heard) {
  std::optional<Pipe> pipe;
  try {
    pipe.emplace();
  } catch (const std::system_error&) {
    return ChildExit::Crashed;
  }
  const pid_t parent = getpid();
  const pid_t id = fork();
  if (id == 0) runChild(pipe->writer.number(), parent, work);
  pipe->writer.close();
  Child child(id, std::move(pipe->reader));
  std::string bytes;
  for (std::size_t sent = 0; child.read(bytes);) {
    while (const std::optional<Message> message = takeMessage(bytes)) {
      if (message->empty()) return ChildExit::Finished;
      if (++sent <= heard) continue;
      heard = sent;
      if (!receive(*message)) return ChildExit::Dismissed;
    }
    if (overdue()) return ChildExit::Overdue;
    if (child.isBlocked()) return {};
  }
  return ChildExit::Crashed;
}

}  // namespace

// A child has only the thread that forked it. If another held a lock at that moment, as any use of
// a stream does in a program that has set a locale, the child waits for that lock for ever. Which
// locks a host program holds cannot be known, so such a child is replaced.
ChildExit runIsolated(const std::function<void(const Send&)>& work,
                      const std::function<bool(const Message&)>& receive,
                      const std::function<bool()>& overdue) {
  constexpr int mostChildren = 40;
  std::size_t heard = 0;
  for (int children = 0; children < mostChildren; ++children) {
    if (overdue()) return ChildExit::Overdue;
    if (const std::optional<ChildExit> childExit = runOnce(work, receive, overdue, heard))
      return *childExit;
  }
  return ChildExit::Crashed;
}

}  // namespace impcheck
