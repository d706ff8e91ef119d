#pragma once

#include <string>

#include "properties/property.hpp"

namespace impcheck {

struct RapidCheckRun {
  bool passed = false;
  std::uint64_t cases = 0;
  std::uint64_t decided = 0;
  /// RapidCheck's account, with the shrunk witness of a failure.
  std::string message;
};

/// Has RapidCheck run a property on `cases` cases, always with the same seed.
RapidCheckRun rapidCheck(const Property& property, const Subject& subject, const Settings& settings,
                         int cases);

}  // namespace impcheck
