#pragma once

#include "cli/flags/arguments.hpp"

namespace impcheck {

/// Hands the request to the driver, writes its report, and returns the exit status.
/// Throws `InputError`.
ExitStatus execute(const Invocation& invocation);

}  // namespace impcheck
