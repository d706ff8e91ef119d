#pragma once

#include <string>
#include <vector>

#include "results/shard.hpp"

namespace impcheck {

/// The places of `stamps` in the order of their shards. Throws `InputError`, naming `files`, unless
/// they are all the shards of one run, each once.
std::vector<std::size_t> orderOfShards(const std::vector<ShardStamp>& stamps,
                                       const std::vector<std::string>& files);

/// The results that an unsharded run gives. `parts` are those of all shards, in the shards' order.
std::vector<Result> mergeParts(std::vector<ShardPart> parts);

}  // namespace impcheck
