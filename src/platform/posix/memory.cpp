#include "platform/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <array>
#include <charconv>
#include <new>

#include "platform/posix/descriptor.hpp"
#include "platform/threads.hpp"

namespace impcheck {
namespace {

/// In bytes. Both are 0 on a system that does not tell.
struct MemoryUse {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
};

MemoryUse memoryUse() {
  std::array<char, 64> buffer{};
  const std::string_view text = readProcFile("/proc/self/statm", buffer);
  const char* end = text.data() + text.size();
  MemoryUse pages;
  const char* space = std::from_chars(text.data(), end, pages.mapped).ptr;
  if (space != end) std::from_chars(space + 1, end, pages.resident);
  const auto pageBytes = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  return {pages.mapped * pageBytes, pages.resident * pageBytes};
}

}  // namespace

std::uint64_t residentBytes() { return memoryUse().resident; }

std::optional<std::uint64_t> addressSpaceLimit() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return {};
  return limit.rlim_cur;
}

void limitMemoryGrowth(std::uint64_t bytes) {
  // The limit is on address space, of which thread stacks and libraries already hold a lot.
  const std::uint64_t mapped = memoryUse().mapped;
  if (mapped == 0 || mapped + bytes >= RLIM_INFINITY) return;
  const auto total = static_cast<rlim_t>(mapped + bytes);
  const rlimit limit{total, total};
  setrlimit(RLIMIT_AS, &limit);  // fails only where a lower limit is in force
}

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

}  // namespace impcheck
