#pragma once

#include <optional>
#include <vector>

#include "testing/search/options.hpp"
#include "testing/search/suspects.hpp"
#include "testing/search/test_worker.hpp"

namespace impcheck {

/// How much more fuel a suspect gets at once, and how much it gets after it has been shrunk.
constexpr std::uint64_t patientFactor = 20;
constexpr std::uint64_t finalFactor = 10'000;

/// What running the cases of a test plan in order gave, up to the first that fails.
struct SearchLog {
  CaseCounts counts;
  std::optional<std::uint64_t> failure;
  Suspects suspects;
  bool cutShort = false;
  /// Whether a shard's share had no case in it.
  bool idle = false;
};

/// Runs the cases of `options.share` on `options.jobs` threads, of which the caller's uses
/// `worker`. The log is the same for any number of threads.
SearchLog searchCases(const TestPlan& plan, TestWorker& worker, const Budget& budget,
                      const CheckOptions& options, const std::string& name);

}  // namespace impcheck
