#pragma once

#include <gtest/gtest.h>

#include <string>

namespace impcheck {

/// A true claim, and a false one that differs from it in one place.
struct NearMissExample {
  const char* name;
  /// With `@` where the true claim has `right` and the false one `wrong`.
  std::string text;
  const char* right;
  const char* wrong;

  std::string with(const char* part) const {
    return std::string(text).replace(text.find('@'), 1, part);
  }
};

/// The prover must prove the one, and not the other.
class NearMiss : public testing::TestWithParam<NearMissExample> {};

}  // namespace impcheck
