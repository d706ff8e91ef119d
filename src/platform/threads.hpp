#pragma once

#include <cstddef>
#include <functional>

namespace impcheck {

// GCC and clang++ have different ways to say so.
#if defined(__SANITIZE_ADDRESS__)
constexpr bool underAddressSanitizer = true;
#elif defined(__has_feature)
constexpr bool underAddressSanitizer = __has_feature(address_sanitizer);
#else
constexpr bool underAddressSanitizer = false;
#endif

/// Only the pages that get used take memory.
constexpr std::size_t deepStackBytes = std::size_t{96} << 20;

/// Runs `work` on the calling thread and on up to `helpers` more, and waits for all of them.
/// The first exception that any of them throws is thrown again here.
void runTogether(std::size_t helpers, const std::function<void()>& work);

/// Runs `work` on a stack that is deep enough for any term within `limits`, as helpers have.
void runOnDeepStack(const std::function<void()>& work);

/// The number of cores that this process may use.
std::size_t availableCores();

}  // namespace impcheck
