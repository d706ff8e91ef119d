#pragma once

#include <algorithm>
#include <optional>

#include "base/integer.hpp"

namespace impcheck {

/// The integers from `low` to `high`. An absent end is infinite, so the default holds them all.
struct Interval {
  std::optional<Integer> low;
  std::optional<Integer> high;

  static Interval nothing() { return {Integer(1), Integer(0)}; }

  bool isFinite() const { return low && high; }
  bool isEmpty() const { return isFinite() && *low > *high; }
  bool contains(const Integer& value) const {
    return (!low || *low <= value) && (!high || value <= *high);
  }

  /// The intersection.
  friend Interval operator&(Interval a, const Interval& b) {
    if (b.low) a.low = std::max(a.low.value_or(*b.low), *b.low);
    if (b.high) a.high = std::min(a.high.value_or(*b.high), *b.high);
    return a;
  }
  /// The smallest interval that holds both.
  friend Interval operator|(const Interval& a, const Interval& b) {
    if (a.isEmpty() || b.isEmpty()) return a.isEmpty() ? b : a;
    Interval hull;
    if (a.low && b.low) hull.low = std::min(*a.low, *b.low);
    if (a.high && b.high) hull.high = std::max(*a.high, *b.high);
    return hull;
  }
};

}  // namespace impcheck
