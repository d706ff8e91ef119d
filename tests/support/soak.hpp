#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "semantics/runtime/budget.hpp"

namespace impcheck {

/// How long a seeded property runs, and from which seed. SOAK_SECONDS and SOAK_SEED make it a soak.
class Soak {
 public:
  std::uint64_t seed() const { return numberIn("SOAK_SEED", 1); }
  /// Whether case `index` is to be run, if at least `least` cases are.
  bool reaches(std::uint64_t index, std::uint64_t least) const {
    return index < least || !end_.passed();
  }

 private:
  static std::uint64_t numberIn(const char* variable, std::uint64_t otherwise) {
    const char* text = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): no thread runs yet
    return text == nullptr ? otherwise : std::stoull(text);
  }

  Deadline end_{static_cast<double>(numberIn("SOAK_SECONDS", 0)), nullptr};
};

}  // namespace impcheck
