#pragma once

// The public C++ interface. Later versions may add to it, but keep what is here as it is.
// Results are JSON, in the schema of `impcheck check --format json`, so that they can grow too.

#include <cstdint>
#include <string>
#include <string_view>

namespace impcheck {

/// Such as "0.1.0".
std::string_view version();

struct ClaimTextOptions {
  /// What results and diagnostics call the text.
  std::string fileName = "<claims>";
  std::uint64_t seed = 1;
  /// If false, claims are only tested.
  bool prove = true;
};

struct ClaimTextReport {
  /// The exit status of `impcheck check`: 0 passed, 1 failed, 2 bad input, 3 unknown.
  int status = 0;
  /// Without timings. Empty if the input is bad.
  std::string json;
  /// The errors and warnings about the text, as the command prints them.
  std::string diagnostics;
};

/// Checks the claims in the text of a `.claims` file, one after the other, with the command's
/// default effort. Bad input is reported, not thrown. Several threads may call this at once.
ClaimTextReport checkClaimText(std::string_view text, const ClaimTextOptions& options = {});

}  // namespace impcheck
