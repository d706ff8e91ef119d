#include "smt/isolation.hpp"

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
#include <optional>

#include "smt/backend.hpp"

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
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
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

 private:
  pid_t id_;
  int pipe_;
};

}  // namespace

Parting runApart(const std::function<void(const Send&)>& work,
                 const std::function<bool(const Message&)>& receive,
                 const std::function<bool()>& overdue) {
  if (overdue()) return Parting::Overdue;
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return Parting::Crashed;
  const pid_t parent = getpid();
  const pid_t id = fork();
  if (id == 0) runChild(ends[1], parent, work);
  close(ends[1]);
  Child child(id, ends[0]);
  std::string bytes;
  while (child.read(bytes)) {
    while (const std::optional<Message> message = takeMessage(bytes)) {
      if (message->empty()) return Parting::Finished;
      if (!receive(*message)) return Parting::Dismissed;
    }
    if (overdue()) return Parting::Overdue;
  }
  return Parting::Crashed;
}

}  // namespace impcheck::smt
