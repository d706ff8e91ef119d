#pragma once

#include <cstddef>
#include <cstdint>

#include "base/full_product.hpp"

namespace impcheck {

/// A small, fast random source that gives the same numbers on every platform, which the
/// distributions of `<random>` do not.
class Random {
 public:
  /// The source of one case. It depends on nothing else, so threads can share out the cases.
  Random(std::uint64_t seed, std::uint64_t index) : state_(seed) {
    state_ = next() + index;
    state_ = next();
  }

  /// A counter, scrambled by folding a wide product.
  std::uint64_t next() {
    state_ += 0xA0761D6478BD642FULL;
    const FullProduct product = fullProduct(state_, state_ ^ 0xE7037ED1A0B428DBULL);
    return product.high ^ product.low;
  }

  /// From 0 up to but without `bound`.
  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>(fullProduct(next(), bound).high);
  }
  /// From `low` to `high`, both included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    const auto count = static_cast<std::uint64_t>(high - low + 1);
    return low + static_cast<std::int64_t>(fullProduct(next(), count).high);
  }
  bool chance(std::size_t percent) { return below(100) < percent; }
  template <class Range>
  const auto& oneOf(const Range& range) {
    return range[below(range.size())];
  }

 private:
  std::uint64_t state_;
};

}  // namespace impcheck
