#pragma once

#include <unistd.h>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace impcheck {

/// Owns a file descriptor, or none.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  /// -1 if there is none, which `poll` skips.
  int number() const { return number_; }
  bool isOpen() const { return number_ >= 0; }
  void close() {
    if (isOpen()) ::close(std::exchange(number_, -1));
  }

 private:
  int number_ = -1;
};

/// A pipe whose ends no started command inherits.
struct Pipe {
  /// Throws `std::system_error` if the system has no more.
  Pipe();
  Descriptor reader;
  Descriptor writer;
};

/// The error of the last system call.
std::error_code lastError();

/// Writes all of `bytes`, however many calls that takes.
[[nodiscard]] std::error_code writeAll(int file, std::string_view bytes);

/// Reads once from a pipe and appends to `bytes`. Closes the pipe at its end.
void readSome(Descriptor& pipe, std::string& bytes);

/// The start of a file of `/proc`, in `buffer`; empty on a system that lacks it. Allocates nothing.
std::string_view readProcFile(const char* path, std::span<char> buffer);

}  // namespace impcheck
