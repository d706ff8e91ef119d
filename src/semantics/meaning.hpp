#pragma once

#include <array>
#include <cstddef>
#include <memory_resource>
#include <new>
#include <span>
#include <type_traits>

#include "semantics/execution.hpp"

namespace impcheck {

/// A function of the current state, as a closure that lives in a `MeaningArena`.
template <class Result>
class Meaning {
 public:
  using Call = Result (*)(const Meaning*, Execution&);
  explicit Meaning(Call call) : call_(call) {}
  Result operator()(Execution& run) const { return call_(this, run); }

 private:
  Call call_;
};

/// Makes closures without touching the heap for programs of a usual size.
class MeaningArena {
 public:
  MeaningArena() : memory_(buffer_.data(), buffer_.size()) {}

  template <class Function, class Result = std::invoke_result_t<Function, Execution&>>
  const Meaning<Result>& make(Function function) {
    static_assert(std::is_trivially_destructible_v<Function>, "the arena runs no destructors");
    struct Closure : Meaning<Result> {
      Function function;
    };
    const auto call = [](const Meaning<Result>* self, Execution& run) {
      return static_cast<const Closure*>(self)->function(run);
    };
    void* place = memory_.allocate(sizeof(Closure), alignof(Closure));
    return *new (place) Closure{Meaning<Result>(call), function};
  }

  /// Room for `count` pointers.
  template <class T>
  std::span<const T*> pointers(std::size_t count) {
    return {static_cast<const T**>(memory_.allocate(count * sizeof(void*), alignof(void*))), count};
  }

  /// Ends the life of every closure.
  void clear() { memory_.release(); }

 private:
  std::array<std::byte, 1 << 13> buffer_{};
  std::pmr::monotonic_buffer_resource memory_;
};

}  // namespace impcheck
