#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "language/terms/term.hpp"
#include "testing/space/random.hpp"
#include "testing/space/well_formed.hpp"

namespace impcheck {

/// A subset of a `Palette`, one bit for each place.
using VarMask = std::uint32_t;
/// The same for arrays and procedures, of which a case has two at most.
using ShortMask = std::uint8_t;

/// The few variables that the terms of one case use. Few, so that they collide.
struct Palette {
  static constexpr std::size_t capacity = 8;
  std::array<Var, capacity> variables{};
  std::size_t size = 0;
  std::array<Var, 2> arrays{};
  std::size_t arrayCount = 0;

  VarMask all() const { return (VarMask{1} << size) - 1; }
  /// The variable of a mask with one bit.
  Var at(VarMask one) const { return variables[static_cast<std::size_t>(std::countr_zero(one))]; }
  ShortMask allArrays() const { return static_cast<ShortMask>((1U << arrayCount) - 1); }
  Var arrayAt(VarMask one) const { return arrays[static_cast<std::size_t>(std::countr_zero(one))]; }
};

/// One bit of a mask that is not empty.
inline VarMask pickOne(VarMask mask, Random& random) {
  for (;;) {
    // Rejection from the bits of one draw is quicker than counting through the mask.
    for (std::uint64_t bits = random.next(); bits != 0; bits >>= 3) {
      const VarMask candidate = VarMask{1} << (bits & (mask < 16 ? 3 : 7));
      if ((candidate & mask) != 0) return candidate;
    }
  }
}

/// What is left of `nodes` for a part once `used` are spent; at least 1.
inline std::size_t nodesAfter(std::size_t nodes, std::size_t used) {
  return nodes > used ? nodes - used : 1;
}

/// The names and the abrupt endings that a term under construction may use.
struct Scope {
  VarMask readable = 0;
  VarMask writable = 0;
  /// The number of loops around it.
  std::uint16_t loops = 0;
  ShortMask readableArrays = 0;
  ShortMask writableArrays = 0;
  /// One bit for each of the space's procedures.
  ShortMask callable = 0;
  Surroundings surroundings{.mayJump = false};

  Scope inLoop() const {
    Scope body = *this;
    ++body.loops;
    body.surroundings.mayJump = true;
    return body;
  }
  /// Under a binder of these variables.
  Scope binding(VarMask variables) const {
    Scope body = *this;
    body.readable |= variables;
    body.writable |= variables;
    return body;
  }
};
static_assert(sizeof(Scope) <= 16, "every call of a generator passes one, so it fits in registers");

}  // namespace impcheck
