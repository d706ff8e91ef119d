#include "cli/memory_limit.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <gmp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <new>

#include "cli/output.hpp"
#include "language/terms/limits.hpp"
#include "platform/threads.hpp"
#include "results/result.hpp"

namespace impcheck {
namespace {

/// 0 on a system that does not tell. It allocates nothing, as other threads may fork at any time.
std::size_t residentBytes() {
  std::array<char, 64> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const bool known = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  char* second = nullptr;
  static_cast<void>(std::strtoull(text.data(), &second, 10));
  return known ? std::strtoull(second, nullptr, 10) * static_cast<std::size_t>(getpagesize()) : 0;
}

/// That of `ulimit -v`, or `RLIM_INFINITY`.
rlim_t addressSpace() {
  rlimit limit{};
  return getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

void* orThrow(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

Diagnostic needsMoreThan(std::size_t bytes, std::string_view whose) {
  return {.message = fmt::format("the work needs more memory than {} limit of {} MiB", whose,
                                 bytes >> 20)};
}

}  // namespace

// A limit set through the system would also bind outside interpreters, and break the sanitizers.
MemoryLimit::MemoryLimit()
    : watcher_([message = render(needsMoreThan(limits::memoryBytes, "the"))](
                   const std::stop_token& stop) {
        constexpr std::chrono::milliseconds interval(100);
        std::mutex mutex;
        std::condition_variable_any woken;
        std::unique_lock lock(mutex);
        while (!woken.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
          if (residentBytes() <= limits::memoryBytes) continue;
          writeError(message);
          _exit(static_cast<int>(ExitStatus::BadInput));
        }
      }) {
  // Left to itself, GMP aborts. An exception leaks its scratch space, but the process then ends.
  mp_set_memory_functions(
      [](std::size_t bytes) { return orThrow(std::malloc(bytes)); },
      [](void* old, std::size_t, std::size_t bytes) { return orThrow(std::realloc(old, bytes)); },
      nullptr);
}

Diagnostic MemoryLimit::exhausted() {
  if (addressSpace() == RLIM_INFINITY) return {.message = "out of memory"};
  return needsMoreThan(addressSpace(), "this process's");
}

std::size_t MemoryLimit::roomForThreads() {
  constexpr std::size_t heapOfThread = std::size_t{64} << 20;  // what glibc reserves for each
  return std::max<std::size_t>(1, addressSpace() / 2 / (deepStackBytes + heapOfThread));
}

}  // namespace impcheck
