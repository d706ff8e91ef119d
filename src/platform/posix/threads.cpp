#include "platform/threads.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <condition_variable>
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
  std::function<void(bool)> work;
  std::mutex mutex;
  std::exception_ptr failure;

  void run(bool onHelper) {
    try {
      work(onHelper);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  }
};

/// `std::thread` cannot choose its stack.
std::optional<pthread_t> startThread(SharedWork& shared, std::size_t stackBytes = deepStackBytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackBytes);
  pthread_t thread{};
  const auto run = [](void* work) -> void* {
    static_cast<SharedWork*>(work)->run(true);
    return nullptr;
  };
  const int error = pthread_create(&thread, &attributes, run, &shared);
  pthread_attr_destroy(&attributes);
  return error == 0 ? std::optional(thread) : std::nullopt;
}

}  // namespace

void runTogether(std::size_t helpers, const std::function<void(bool onHelper)>& work) {
  SharedWork shared{work};
  std::vector<pthread_t> threads;
  while (mayForkAmongThreads && threads.size() < helpers) {
    const auto thread = startThread(shared);
    if (!thread) break;  // fewer threads give the same results
    threads.push_back(*thread);
  }
  shared.run(false);
  for (const pthread_t thread : threads) pthread_join(thread, nullptr);
  if (shared.failure) std::rethrow_exception(shared.failure);
}

void runOnDeepStack(const std::function<void()>& work) {
  if (!runOnStackOf(deepStackBytes, work)) work();
}

bool runOnStackOf(std::size_t bytes, const std::function<void()>& work) {
  SharedWork shared{[&](bool /*onHelper*/) { work(); }};
  const auto thread = startThread(shared, bytes);
  if (thread) pthread_join(*thread, nullptr);
  if (shared.failure) std::rethrow_exception(shared.failure);
  return thread.has_value();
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

struct Ticker::Thread : std::jthread {
  using std::jthread::jthread;
};

Ticker::Ticker(std::chrono::milliseconds interval, std::function<void()> tick)
    : thread_(
          std::make_unique<Thread>([interval, tick = std::move(tick)](const std::stop_token& stop) {
            std::mutex mutex;
            std::condition_variable_any woken;
            std::unique_lock lock(mutex);
            while (!woken.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); }))
              tick();
          })) {}

Ticker::~Ticker() = default;

}  // namespace impcheck
