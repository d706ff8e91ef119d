#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/shard.hpp"

/// A shard's JSON report is an ordinary one with the further member `shard`, which only `merge` of
/// the same version reads.
namespace impcheck {

struct ShardReport {
  ShardStamp stamp;
  std::uint64_t seed = 0;
  bool interrupted = false;
  /// None if the command gives something other than verdicts.
  std::vector<ShardPart> parts;
};

/// The report `json`, marked as a shard.
std::string stamped(std::string_view json, const ShardStamp& stamp,
                    const std::vector<ShardPart>& parts = {});

/// Throws `std::invalid_argument`, with the cause in words, for anything but a shard's report.
ShardReport readShardReport(std::string_view json);

}  // namespace impcheck
