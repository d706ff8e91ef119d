#include "platform/posix/descriptor.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>

namespace impcheck {

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(lastError());
  reader = Descriptor(ends[0]);
  writer = Descriptor(ends[1]);
}

std::error_code lastError() { return {errno, std::generic_category()}; }

std::error_code writeAll(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file, bytes.data(), bytes.size());
    if (count >= 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) return lastError();
  }
  return {};
}

void readSome(Descriptor& pipe, std::string& bytes) {
  if (!pipe.isOpen()) return;
  // As much as a pipe holds, so that one read gets all that a process wrote before it exited.
  std::array<char, 1 << 16> buffer;
  const ssize_t count = read(pipe.number(), buffer.data(), buffer.size());
  if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
  if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) pipe.close();
}

std::string_view readProcFile(const char* path, std::span<char> buffer) {
  const Descriptor file(open(path, O_RDONLY | O_CLOEXEC));
  const ssize_t count = file.isOpen() ? read(file.number(), buffer.data(), buffer.size()) : 0;
  return {buffer.data(), count < 0 ? 0 : static_cast<std::size_t>(count)};
}

}  // namespace impcheck
