#pragma once

#include <array>
#include <cstddef>
#include <memory_resource>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "semantics/runtime/execution.hpp"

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
  template <class Function, class Result = std::invoke_result_t<Function, Execution&>>
  const Meaning<Result>& make(Function function) {
    static_assert(std::is_trivially_destructible_v<Function>, "the arena runs no destructors");
    struct Closure : Meaning<Result> {
      Function function;
    };
    const auto call = [](const Meaning<Result>* self, Execution& run) {
      return static_cast<const Closure*>(self)->function(run);
    };
    static_assert(alignof(Closure) <= alignment);
    return *new (allocate(sizeof(Closure))) Closure{Meaning<Result>(call), function};
  }

  /// Room for `count` pointers.
  template <class T>
  std::span<const T*> pointers(std::size_t count) {
    return {static_cast<const T**>(allocate(count * sizeof(void*))), count};
  }

  /// Ends the life of every closure.
  void clear() {
    used_ = 0;
    if (std::exchange(overflowed_, false)) overflow_.release();
  }

 private:
  /// Closures hold 64-bit numbers, which may need more than a pointer does.
  static constexpr std::size_t alignment = 8;

  /// The resource would do for all of it, but at the price of a virtual call for each closure.
  void* allocate(std::size_t bytes) {
    bytes = (bytes + alignment - 1) / alignment * alignment;
    if (bytes <= buffer_.size() - used_) [[likely]]
      return buffer_.data() + std::exchange(used_, used_ + bytes);
    overflowed_ = true;
    return overflow_.allocate(bytes, alignment);
  }

  alignas(alignment) std::array<std::byte, 1 << 13> buffer_{};
  std::size_t used_ = 0;
  bool overflowed_ = false;
  std::pmr::monotonic_buffer_resource overflow_;
};

}  // namespace impcheck
