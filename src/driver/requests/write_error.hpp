#pragma once

#include <string>
#include <system_error>

#include "language/messages/diagnostic.hpp"

namespace impcheck {

/// Throws the `InputError` for results that cannot be written to `path`, if there is an `error`.
inline void requireWritten(const std::error_code& error, const std::string& path) {
  if (!error) return;
  throw InputError(
      Diagnostic{.message = "cannot write the results: " + error.message(), .file = path});
}

}  // namespace impcheck
