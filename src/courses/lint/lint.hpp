#pragma once

#include <string>
#include <vector>

#include "language/terms/settings.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

struct LintOptions {
  Settings settings;
  bool greedyBodies = false;
  /// Lists, with commas, of the variables that have values when a program starts.
  std::vector<std::string> inputs;
};

/// A warning for each likely mistake in a program or claim file, in the order of the text. Each
/// message ends with its kind in square brackets. Throws `InputError`.
Diagnostics lint(const Source& source, const LintOptions& options = {});

}  // namespace impcheck
