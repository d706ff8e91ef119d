#include "testing/search/batch.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <utility>

#include "platform/threads.hpp"

namespace impcheck {

Report runBatch(const std::vector<Task>& tasks, const CheckOptions& options,
                const std::function<void(const Result&)>& finished) {
  const auto interrupted = [&] {
    return options.interrupt != nullptr && options.interrupt->load();
  };
  // In a soak each task has all the threads, and an even share of the time that is left.
  const std::size_t lanes =
      options.duration ? 1 : std::clamp<std::size_t>(tasks.size(), 1, options.jobs);
  const auto begun = std::chrono::steady_clock::now();
  CheckOptions each = options;
  each.jobs = options.jobs / lanes;

  Report report{.seed = options.seed};
  std::vector<std::optional<Result>> results(tasks.size());
  std::size_t told = 0;
  const auto tell = [&] {
    report.results.push_back(std::move(*results[told]));
    if (finished) finished(report.results.back());
  };
  std::mutex mutex;
  std::atomic<std::size_t> next = 0;
  runTogether(lanes - 1, [&](bool /*onHelper*/) {
    try {
      for (std::size_t i = next++; i < tasks.size() && !interrupted(); i = next++) {
        const auto start = std::chrono::steady_clock::now();
        if (options.duration) {
          const std::chrono::duration<double> spent = start - begun;
          each.duration = std::max(0.0, *options.duration - spent.count()) /
                          static_cast<double>(tasks.size() - i);
        }
        Result result = tasks[i](each);
        result.seconds =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        const bool settled =
            result.verdict == Verdict::Proved || result.verdict == Verdict::Refuted;
        if (interrupted() && !settled) return;
        // A task sees an interrupt as a passed deadline, and so reports it as a timeout.
        result.interrupted = interrupted() && std::exchange(result.timedOut, false);
        const std::lock_guard lock(mutex);
        results[i] = std::move(result);
        for (; told < results.size() && results[told]; ++told) tell();
      }
    } catch (...) {
      next = tasks.size();
      throw;
    }
  });
  for (; told < results.size(); ++told) {
    if (results[told]) tell();
  }
  report.interrupted = report.results.size() < tasks.size() ||
                       std::any_of(report.results.begin(), report.results.end(),
                                   [](const Result& result) { return result.interrupted; });
  return report;
}

}  // namespace impcheck
