#include "cli/commands/memory_limit.hpp"

#include <fmt/core.h>
#include <gmp.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "cli/output/output.hpp"
#include "language/messages/limits.hpp"
#include "platform/memory.hpp"

namespace impcheck {
namespace {

constexpr std::chrono::milliseconds watchInterval(100);

void* orThrow(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

Diagnostic needsMoreThan(std::uint64_t bytes, std::string_view whose) {
  return {.message = fmt::format("the work needs more memory than {} limit of {} MiB", whose,
                                 bytes >> 20)};
}

}  // namespace

// Memory is watched, because a limit set through the system would also bind outside interpreters
// and break the sanitizers.
MemoryLimit::MemoryLimit()
    : watcher_(watchInterval, [message = render(needsMoreThan(limits::memoryBytes, "the"))] {
        if (residentBytes() <= limits::memoryBytes) return;
        writeError(message);
        std::_Exit(static_cast<int>(ExitStatus::BadInput));
      }) {
  // Left to itself, GMP aborts. An exception leaks its scratch space, but the process then ends.
  mp_set_memory_functions(
      [](std::size_t bytes) { return orThrow(std::malloc(bytes)); },
      [](void* old, std::size_t, std::size_t bytes) { return orThrow(std::realloc(old, bytes)); },
      nullptr);
}

Diagnostic MemoryLimit::exhausted() {
  const std::optional<std::uint64_t> limit = addressSpaceLimit();
  return limit ? needsMoreThan(*limit, "this process's") : Diagnostic{.message = "out of memory"};
}

std::size_t MemoryLimit::roomForThreads() {
  constexpr std::size_t heapOfThread = std::size_t{64} << 20;  // what glibc reserves for each
  const std::uint64_t bytes = addressSpaceLimit().value_or(SIZE_MAX);
  return std::max<std::size_t>(1, bytes / 2 / (deepStackBytes + heapOfThread));
}

}  // namespace impcheck
