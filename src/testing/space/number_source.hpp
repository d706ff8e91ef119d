#pragma once

#include <vector>

#include "testing/space/case_space.hpp"
#include "testing/space/random.hpp"

namespace impcheck {

/// Draws the numbers of terms and states. Each case has its own distribution. Most have only small
/// numbers, on which loops end, and a few have many boundary values.
class NumberSource {
 public:
  NumberSource(const CaseSpace& space, Random& random);

  /// Picks the distribution for the next case.
  void startCase();
  Integer draw() {
    if (unusualPercent_ != 0 && random_.chance(unusualPercent_)) return unusual();
    return random_.between(low_, high_);
  }
  /// `value`, or 0 where numbers may not be negative.
  std::int64_t allowed(std::int64_t value) const { return naturals_ && value < 0 ? 0 : value; }

 private:
  Integer unusual();

  Random& random_;
  bool naturals_;
  const std::vector<Integer>& constants_;
  /// Powers of two at the widths of machine words and floats, and powers of ten.
  std::vector<Integer> boundaries_;
  std::int64_t low_ = 0;
  std::int64_t high_ = 0;
  std::size_t unusualPercent_ = 0;
  bool favoursConstants_ = false;
};

}  // namespace impcheck
