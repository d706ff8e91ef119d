#pragma once

#include <cstdint>
#include <optional>

namespace impcheck {

/// The memory that this process has in use; 0 on a system that does not tell. It allocates nothing,
/// so it may run while another thread forks.
std::uint64_t residentBytes();

/// The limit of `ulimit -v`, if there is one.
std::optional<std::uint64_t> addressSpaceLimit();

// These two change the process for good, so they are only for the work of `runIsolated`. Where that
// runs in place, they do nothing.

/// Makes allocation fail once the process has grown by `bytes`.
void limitMemoryGrowth(std::uint64_t bytes);

/// Asks for the next few megabytes of the heap in large pages, which saves page faults.
void preferLargePages();

}  // namespace impcheck
