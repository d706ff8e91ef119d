#pragma once

#include <cstddef>

#include "language/messages/diagnostic.hpp"
#include "platform/threads.hpp"

namespace impcheck {

/// While it lives, the process ends with an error if it takes more memory than the limit, so that
/// no input can exhaust the machine. A failure to allocate is `std::bad_alloc`, in GMP too.
class MemoryLimit {
 public:
  /// Starts watching. There should be only one, since it also sets GMP's allocator.
  MemoryLimit();

  /// The error for a failure to allocate, which names the system's limit if there is one.
  static Diagnostic exhausted();
  /// The number of threads whose stacks the system's limit leaves room for.
  static std::size_t roomForThreads();

 private:
  Ticker watcher_;
};

}  // namespace impcheck
