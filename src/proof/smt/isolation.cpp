#include "proof/smt/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <ctime>
#include <optional>

#include "platform/threads.hpp"
#include "proof/smt/backend.hpp"

namespace impcheck::smt {
namespace {

// On the pipe, each field is its length, a colon and its bytes. A message ends with `.`, and the
// last is empty.
void writeMessage(int pipe, const Message& message) {
  std::string bytes;
  for (const std::string& field : message) bytes += std::to_string(field.size()) + ":" + field;
  bytes += '.';
  for (std::size_t sent = 0; sent < bytes.size();) {
    const ssize_t count = write(pipe, bytes.data() + sent, bytes.size() - sent);
    if (count < 0 && errno != EINTR) _exit(1);
    sent += count < 0 ? 0 : static_cast<std::size_t>(count);
  }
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

/// Z3 starts by filling large tables, and the page faults for those are half of a small proof.
void preferLargePages() {
#if defined(__GLIBC__)
  if (underAddressSanitizer) return;
  constexpr std::size_t page = std::size_t{2} << 20;
  constexpr std::size_t size = 12 * page;
  // NOLINTBEGIN(concurrency-mt-unsafe): a forked child has one thread
  mallopt(M_MMAP_THRESHOLD, size + 2 * page);
  mallopt(M_TRIM_THRESHOLD, 4 * size);
  // NOLINTEND(concurrency-mt-unsafe)
  void* block = ::operator new (size, std::align_val_t{page});
  madvise(block, size, MADV_HUGEPAGE);
  ::operator delete (block, std::align_val_t{page});
#endif
}

[[noreturn]] void runChild(int pipe, pid_t parent, const std::function<void(const Send&)>& work) {
  constexpr unsigned solverMegabytes = 400;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) _exit(1);
  const rlimit noCoreFile{0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFile);
  const int nowhere = open("/dev/null", O_WRONLY);  // a failing Z3 prints, and may wait for input
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe) dup2(nowhere, stream);
  }
  try {
    preferLargePages();
    limitSolverMemory(solverMegabytes);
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
  Child(pid_t id, int pipe) : id_(id), pipe_(pipe) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(pipe_);
    if (id_ < 0) return;
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  /// Waits a moment for more bytes. False if none will ever come.
  bool read(std::string& bytes) {
    constexpr int pauseMilliseconds = 10;
    // Another thread's child may hold the pipe open, so its end cannot be waited for.
    if (id_ >= 0 && waitpid(id_, nullptr, WNOHANG) != 0) id_ = -1;
    pollfd watched{pipe_, POLLIN, 0};
    if (poll(&watched, 1, id_ < 0 ? 0 : pauseMilliseconds) <= 0) return id_ >= 0;
    std::array<char, 1 << 14> buffer{};
    const ssize_t count = ::read(pipe_, buffer.data(), buffer.size());
    if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
    return count != 0;
  }

  /// Whether the process sleeps, and has done nothing since the last few times that this was asked.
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
  /// As opposed to waiting for a core, or being stopped. False on a system that does not tell.
  bool sleeps() const {
    std::array<char, 128> text{};
    const int file = open(("/proc/" + std::to_string(id_) + "/stat").c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    const ssize_t count = ::read(file, text.data(), text.size());
    close(file);
    const std::string_view status(text.data(), count < 0 ? 0 : static_cast<std::size_t>(count));
    const std::size_t afterName = status.rfind(')');
    return afterName != std::string_view::npos && status.substr(afterName).starts_with(") S");
  }

  pid_t id_;
  int pipe_;
  timespec used_{};
  int idleFor_ = 0;
};

/// Nothing if the child blocks. `heard` counts the messages that `receive` has had from any child.
std::optional<ChildExit> runOnce(const std::function<void(const Send&)>& work,
                                 const std::function<bool(const Message&)>& receive,
                                 const std::function<bool()>& overdue, std::size_t& heard) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return ChildExit::Crashed;
  const pid_t parent = getpid();
  const pid_t id = fork();
  if (id == 0) runChild(ends[1], parent, work);
  close(ends[1]);
  Child child(id, ends[0]);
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
ChildExit runApart(const std::function<void(const Send&)>& work,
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

}  // namespace impcheck::smt
