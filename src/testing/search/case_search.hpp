#pragma once

#include <optional>
#include <vector>

#include "testing/search/options.hpp"
#include "testing/search/suspects.hpp"
#include "testing/search/test_worker.hpp"

namespace impcheck {

/// A suspect is run again at once with this many times the fuel, which clears most of them.
constexpr std::uint64_t patientFactor = 20;
/// A suspect that has been shrunk gets this many times the fuel before it is reported.
constexpr std::uint64_t finalFactor = 10'000;

/// The record of running a plan's cases in order, up to the first that fails.
struct SearchLog {
  CaseCounts counts;
  /// The index of the case that failed.
  std::optional<std::uint64_t> failure;
  Suspects suspects;
  /// Whether the deadline ended the search.
  bool cutShort = false;
  /// Whether a shard's share had no case in it.
  bool idle = false;
};

/// Runs the cases of `options.share` on `options.jobs` threads, of which the caller's uses
/// `worker`. The log is the same for any number of threads.
SearchLog searchCases(const TestPlan& plan, TestWorker& worker, const Budget& budget,
                      const CheckOptions& options, const std::string& name);

}  // namespace impcheck
