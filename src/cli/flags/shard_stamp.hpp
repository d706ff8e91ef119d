#pragma once

#include <string>
#include <vector>

#include "results/shard.hpp"

namespace impcheck {

/// Reads the value of `--shard`, such as `2/8`. Throws `InputError`.
Shard shardNamed(std::string_view text);

/// Adds to a stamp a flag or operand that was given, with the checksums of the files that it names.
/// Flags that cannot change a result are left out.
void addToStamp(ShardStamp& stamp, const std::string& name, const std::vector<std::string>& values);

}  // namespace impcheck
