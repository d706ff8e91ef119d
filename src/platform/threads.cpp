#include "platform/threads.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace impcheck {
namespace {

// A child that is forked while another thread allocates inherits ASan's locks, and waits for ever.
// ThreadSanitizer has no such fault, and is what checks the threads.
constexpr bool mayForkAmongThreads = !underAddressSanitizer;

/// Work that several threads do, and the first exception that came of it.
struct SharedWork {
  const std::function<void()>& work;
  std::mutex mutex;
  std::exception_ptr failure;

  static void* run(void* self) {
    auto& shared = *static_cast<SharedWork*>(self);
    try {
      shared.work();
    } catch (...) {
      const std::lock_guard lock(shared.mutex);
      if (!shared.failure) shared.failure = std::current_exception();
    }
    return nullptr;
  }
};

/// `std::thread` cannot choose its stack.
std::optional<pthread_t> startThread(SharedWork& shared) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, deepStackBytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, &SharedWork::run, &shared);
  pthread_attr_destroy(&attributes);
  return error == 0 ? std::optional(thread) : std::nullopt;
}

}  // namespace

void runTogether(std::size_t helpers, const std::function<void()>& work) {
  SharedWork shared{work};
  std::vector<pthread_t> threads;
  while (mayForkAmongThreads && threads.size() < helpers) {
    const auto thread = startThread(shared);
    if (!thread) break;  // fewer threads give the same results
    threads.push_back(*thread);
  }
  SharedWork::run(&shared);
  for (const pthread_t thread : threads) pthread_join(thread, nullptr);
  if (shared.failure) std::rethrow_exception(shared.failure);
}

void runOnDeepStack(const std::function<void()>& work) {
  SharedWork shared{work};
  if (const auto thread = startThread(shared)) {
    pthread_join(*thread, nullptr);
  } else {
    SharedWork::run(&shared);
  }
  if (shared.failure) std::rethrow_exception(shared.failure);
}

std::size_t availableCores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace impcheck
