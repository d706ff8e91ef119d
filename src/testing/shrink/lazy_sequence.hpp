#pragma once

#include <coroutine>
#include <memory>
#include <optional>
#include <utility>

namespace impcheck {

/// The values of a coroutine, which runs only as far as they are asked for. It may `co_yield` one
/// value or a whole sequence. This stands in for `std::generator`, which C++20 lacks.
///
/// A coroutine outlives the call that makes it, so it must not take a temporary by reference.
template <class Value>
class LazySequence {
 public:
  // NOLINTBEGIN(readability-identifier-naming): the language fixes these names
  struct promise_type {
    // Without a constructor, GCC would initialise `value` from the coroutine's first argument.
    promise_type() = default;

    LazySequence get_return_object() { return LazySequence(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(Value one) {
      value = std::move(one);
      return {};
    }
    std::suspend_always yield_value(LazySequence several) {
      inner = std::make_unique<LazySequence>(std::move(several));
      return {};
    }
    void return_void() {}
    void unhandled_exception() { throw; }

    std::optional<Value> value;
    std::unique_ptr<LazySequence> inner;
  };
  // NOLINTEND(readability-identifier-naming)

  LazySequence(LazySequence&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  ~LazySequence() {
    if (handle_) handle_.destroy();
  }

  /// The next value. Returns nothing at the end, however often it is called.
  std::optional<Value> next() {
    promise_type& promise = handle_.promise();
    while (!promise.value && !handle_.done()) {
      if (promise.inner) {
        if (std::optional<Value> value = promise.inner->next()) return value;
        promise.inner.reset();
      }
      handle_.resume();
    }
    return std::exchange(promise.value, std::nullopt);
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit LazySequence(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace impcheck
