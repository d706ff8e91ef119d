#pragma once

#include <vector>

#include "base/integer.hpp"
#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// The value of each variable, by slot. An unset variable holds `Integer::none()`.
class State {
 public:
  State() = default;
  /// The state that gives no variable a value: all 0, or all unset under `unset stuck`.
  State(std::size_t width, const Settings& settings) : values_(width, blank(settings)) {}

  static Integer blank(const Settings& settings) {
    return settings.unsetIsStuck ? Integer::none() : Integer();
  }

  const Integer& operator[](Var variable) const { return values_[slot(variable)]; }
  Integer& operator[](Var variable) { return values_[slot(variable)]; }
  std::size_t width() const { return values_.size(); }
  std::vector<Integer>& values() { return values_; }
  const std::vector<Integer>& values() const { return values_; }

  friend bool operator==(const State&, const State&) = default;

 private:
  std::vector<Integer> values_;
};

}  // namespace impcheck
