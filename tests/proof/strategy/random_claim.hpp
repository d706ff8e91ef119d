#pragma once

#include <cstdint>
#include <string>

namespace impcheck {

/// A claim that is about as likely to be true as narrowly false, under random settings.
struct RandomClaim {
  enum class Topic : std::uint8_t { Pair, Law, Ending, Triple };
  Topic topic = Topic::Pair;
  /// As in a claim file, without the `claim` line.
  std::string text;
};

RandomClaim randomClaim(std::uint64_t seed, std::uint64_t index);

}  // namespace impcheck
