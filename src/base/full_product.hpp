#pragma once

#include <cstdint>

namespace impcheck {

/// A number of 128 bits, for which 32-bit machines have no type.
struct FullProduct {
  std::uint64_t high = 0;
  std::uint64_t low = 0;
};

/// Multiplies without overflow.
constexpr FullProduct fullProduct(std::uint64_t a, std::uint64_t b) {
#ifdef __SIZEOF_INT128__
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return {static_cast<std::uint64_t>(product >> 64), static_cast<std::uint64_t>(product)};
#else
  constexpr std::uint64_t half = 0xFFFF'FFFF;
  const std::uint64_t first = (a >> 32) * (b & half) + ((a & half) * (b & half) >> 32);
  const std::uint64_t second = (a & half) * (b >> 32) + (first & half);
  return {(a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b};
#endif
}

}  // namespace impcheck
