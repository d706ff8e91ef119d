#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "results/result.hpp"

namespace impcheck {

/// One of `count` shares of a run, which may go to different machines.
struct Shard {
  std::uint64_t index = 0;  ///< from 0, though users count from 1
  std::uint64_t count = 1;

  /// Where whole items are dealt out in turn: whether the one at this place is its own.
  bool owns(std::uint64_t place) const { return place % count == index; }
  /// Where a range is cut up in order: the start and the end of its own piece.
  std::pair<std::uint64_t, std::uint64_t> pieceOf(std::uint64_t total) const {
    const auto start = [&](std::uint64_t i) {
      return total / count * i + std::min(i, total % count);
    };
    return {start(index), start(index + 1)};
  }
};

/// Which shard of which run a report is.
struct ShardStamp {
  Shard shard;
  /// Everything that the shards of one run must have in common, by the names that users know.
  NamedValues run;

  /// Empty if `run` has no such entry.
  std::string valueOf(std::string_view name) const {
    const auto found = std::find_if(run.begin(), run.end(),
                                    [&](const auto& entry) { return entry.first == name; });
    return found == run.end() ? "" : found->second;
  }
};

/// A case that was still suspect with more fuel.
struct SuspectCase {
  std::uint64_t index = 0;
  std::uint64_t size = 0;
  /// In a shard's log: the result, if examining this case settled it.
  std::optional<Result> upshot;
};

/// What a shard learnt from its share of the cases, beyond what its own result says.
struct ShareLog {
  /// False if the result owes nothing to a share, and so is the whole result.
  bool searched = false;
  /// Whether the search stopped at a failing case.
  bool failed = false;
  /// How many cases must be decided, in all shards together, for `tested`.
  std::uint64_t needed = 0;
  /// In the order of their indexes.
  std::vector<SuspectCase> suspects;
};

/// The `method` of a result to which a shard had no case to give, as there were too few.
constexpr std::string_view idleMethod = "no share";
inline bool isIdle(const Result& result) { return result.method == idleMethod; }

/// A shard's work on the claim or property at one place of the whole report.
struct ShardPart {
  std::size_t place = 0;
  Result result;
  ShareLog log;
};

}  // namespace impcheck
