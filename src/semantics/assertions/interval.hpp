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
  static Interval only(const Integer& value) { return {value, value}; }

  bool isOnly(const Integer& value) const { return low == value && high == value; }
  bool isFinite() const { return low && high; }
  bool isEmpty() const { return isFinite() && *low > *high; }
  bool contains(const Integer& value) const {
    return (!low || *low <= value) && (!high || value <= *high);
  }

  /// The sums of two members, and the multiples of one. Neither interval may be empty.
  friend Interval operator+(const Interval& a, const Interval& b) {
    Interval sum;
    if (a.low && b.low) sum.low = *a.low + *b.low;
    if (a.high && b.high) sum.high = *a.high + *b.high;
    return sum;
  }
  friend Interval operator*(Interval a, const Integer& factor) {
    if (factor.isZero()) return only(0);
    if (a.low) a.low = *a.low * factor;
    if (a.high) a.high = *a.high * factor;
    return factor.isNegative() ? Interval{a.high, a.low} : a;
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
