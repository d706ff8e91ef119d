#pragma once

#include <array>
#include <vector>

#include "results/shard.hpp"

namespace impcheck {

/// The suspects that are worth examining: the first few, and the smallest few.
class Suspects {
 public:
  /// Keeps a suspect if it is among those. Cases must be added in the order of their indexes.
  void add(const SuspectCase& suspect);

  /// The first ones, and the smallest ones, each in the order in which they are examined.
  std::array<std::vector<SuspectCase>, 2> lists() const { return {first_, smallest_}; }

 private:
  std::vector<SuspectCase> first_;
  std::vector<SuspectCase> smallest_;
};

}  // namespace impcheck
