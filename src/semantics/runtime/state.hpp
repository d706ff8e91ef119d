#pragma once

#include <vector>

#include "base/integer.hpp"
#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"
#include "semantics/runtime/streams.hpp"
#include "semantics/runtime/value.hpp"

namespace impcheck {

/// The value of each variable, by slot, and the run's input and output.
class State {
 public:
  State() = default;
  /// The state that gives no variable a value: all 0, or all unset under `unset stuck`.
  State(std::size_t width, const Settings& settings) : slots_(width, Value(blank(settings))) {}

  static Integer blank(const Settings& settings) {
    return settings.unsetIsStuck ? Integer::none() : Integer();
  }

  /// The number that a variable holds; `Integer::none()` if it is unset.
  const Integer& operator[](Var variable) const { return slots_[slot(variable)].number(); }
  Integer& operator[](Var variable) { return slots_[slot(variable)].number(); }
  /// What a variable holds, whether that is a number or an array.
  const Value& valueOf(Var variable) const { return slots_[slot(variable)]; }
  Value& valueOf(Var variable) { return slots_[slot(variable)]; }
  /// Adds blank slots, or drops the last ones. Locals may lie beyond the slots of an initial state.
  void resize(std::size_t width, const Integer& blank) { slots_.resize(width, Value(blank)); }

  std::size_t width() const { return slots_.size(); }
  std::vector<Value>& slots() { return slots_; }
  const std::vector<Value>& slots() const { return slots_; }
  Streams& io() { return io_; }
  const Streams& io() const { return io_; }

  friend bool operator==(const State&, const State&) = default;

 private:
  std::vector<Value> slots_;
  Streams io_;
};

}  // namespace impcheck
