#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>

namespace impcheck {

// Whether this is a build with AddressSanitizer, which GCC and clang++ say in different ways.
#if defined(__SANITIZE_ADDRESS__)
constexpr bool underAddressSanitizer = true;
#elif defined(__has_feature)
constexpr bool underAddressSanitizer = __has_feature(address_sanitizer);
#else
constexpr bool underAddressSanitizer = false;
#endif

/// The stack of each thread. Only the pages that get used take memory.
constexpr std::size_t deepStackBytes = std::size_t{96} << 20;

/// Runs `work` on the calling thread and on up to `helpers` more, and waits for all of them.
/// There may be no helper at all. The first exception that any of them throws is thrown again here.
void runTogether(std::size_t helpers, const std::function<void(bool onHelper)>& work);

/// Runs `work` on a stack that is deep enough for any term within `limits`, as helpers have.
void runOnDeepStack(const std::function<void()>& work);

/// Runs `work` on a stack of this size. False, with nothing run, if the system has no such stack.
bool runOnStackOf(std::size_t bytes, const std::function<void()>& work);

/// The number of cores that this process may use.
std::size_t availableCores();

/// While it lives, calls `tick` from another thread after each `interval`. Where there are no
/// threads it never does, so no result may depend on it.
class Ticker {
 public:
  Ticker(std::chrono::milliseconds interval, std::function<void()> tick);
  /// Waits for a call that is under way.
  ~Ticker();

 private:
  struct Thread;
  std::unique_ptr<Thread> thread_;
};

}  // namespace impcheck
