#include "platform/console.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "platform/posix/descriptor.hpp"

namespace impcheck {
namespace {

// A signal handler has no other way to reach the program.
std::atomic<bool> interruptCaught;

int descriptorOf(Stream stream) { return stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO; }

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  return value == nullptr ? "" : value;
}

}  // namespace

std::error_code writeTo(Stream stream, std::string_view text) {
  return writeAll(descriptorOf(stream), text);
}

std::string readSomeInput(const std::atomic<bool>* interrupt) {
  constexpr int millisecondsBetweenLooks = 100;  // the signal may go to another thread
  std::array<char, 4096> buffer{};
  while (interrupt == nullptr || !*interrupt) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (poll(&input, 1, millisecondsBetweenLooks) <= 0) continue;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR && errno != EAGAIN) break;
  }
  return "";
}

bool isTerminal(Stream stream) { return isatty(descriptorOf(stream)) != 0; }

std::optional<std::size_t> columnsOf(Stream stream) {
  winsize size{};
  if (ioctl(descriptorOf(stream), TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return {};
  return size.ws_col;
}

bool showsColour(Stream stream) {
  return isTerminal(stream) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

const std::atomic<bool>& catchInterrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interruptCaught = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = SIG_IGN;
  action.sa_flags = 0;
  sigaction(SIGPIPE, &action, nullptr);
  return interruptCaught;
}

}  // namespace impcheck
