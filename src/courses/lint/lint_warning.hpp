#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace impcheck {

/// Something that is allowed, but was probably not meant.
struct LintWarning {
  std::size_t offset = 0;
  std::string_view kind;  ///< such as `constant-guard`
  std::string message;
};
using LintWarnings = std::vector<LintWarning>;

}  // namespace impcheck
