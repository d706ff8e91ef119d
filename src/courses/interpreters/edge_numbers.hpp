#pragma once

#include <utility>
#include <vector>

#include "base/integer.hpp"
#include "testing/space/random.hpp"

namespace impcheck {

/// Draws numbers that matter together. Rounding and overflow seldom show on one large number: they
/// need its neighbour, its square root or -1 in the same expression. So each case keeps to one
/// edge.
class EdgeNumbers {
 public:
  /// How many of the first `pair`s are small.
  static constexpr std::uint64_t smallPairs = 6;

  /// `mostBits` bounds the edges.
  EdgeNumbers(Random& random, bool naturals, std::size_t mostBits);

  /// Picks the edge of the next case, or that it has only small numbers.
  void startCase();
  Integer draw();
  /// Goes through the pairs of operands at which machine arithmetic breaks, over and over.
  std::pair<Integer, Integer> pair(std::uint64_t serial) const;

 private:
  Integer allowed(const Integer& value) const { return naturals_ ? value.abs() : value; }
  Integer nearEdge();

  Random& random_;
  bool naturals_;
  std::vector<Integer> mainEdges_;
  std::vector<Integer> edges_;
  /// 0 if the case has none.
  Integer edge_;
  std::int64_t smallBound_ = 0;
};

}  // namespace impcheck
