#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "results/shard.hpp"

namespace impcheck {

struct SavedCase;

/// A shard's share of the cases of one claim or property.
struct CaseShare {
  Shard shard;
  /// Receives what `merge` needs to know; may be null.
  ShareLog* log = nullptr;
};

/// How hard a claim or property is checked.
struct CheckOptions {
  std::uint64_t cases = 10'000;
  /// The cases that are run before the prover starts. They take about as long as starting it.
  std::uint64_t casesBeforeProof = 10'000;
  std::uint64_t fuel = 100;
  std::size_t size = 30;
  std::uint64_t seed = 1;
  std::size_t jobs = 1;
  /// Seconds for one claim or property.
  std::optional<double> timeout;
  /// Whether `timeout` bounds only the prover, so that every one of `cases` is run.
  bool finishTesting = false;
  /// Seconds after which testing stops, even if cases are left. `runBatch` divides them
  /// among its tasks.
  std::optional<double> duration;
  CaseShare share;
  /// Witnesses of earlier runs, which are tried first; may be null.
  const std::vector<SavedCase>* saved = nullptr;
  bool prove = true;
  /// For a triple: whether to show its derivation, and its weakest precondition.
  bool showProof = false;
  bool showWp = false;
  /// Hears, from any thread, of the conditions of each proof: their meanings and SMT-LIB scripts.
  std::function<void(const Result& result, const NamedValues& conditions)> conditionsProved;
  /// Set, from any thread, to stop.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called, from any thread, with the number of cases run so far.
  std::function<void(const std::string& name, std::uint64_t cases)> progress;

  /// Multiplies both time limits by `fraction`, for work that gets only a part of the time.
  void scaleTime(double fraction) {
    if (timeout) *timeout *= fraction;
    if (duration) *duration *= fraction;
  }
};

}  // namespace impcheck
