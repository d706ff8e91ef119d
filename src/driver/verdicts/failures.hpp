#pragma once

#include <span>
#include <string>

#include "check/replay/failure_file.hpp"
#include "platform/files.hpp"

namespace impcheck {

/// What the file of `--failures` holds; nothing if `path` is empty or there is no such file yet.
/// Throws `InputError` if it could not be added to.
FailureFile loadFailures(const Files& files, const std::string& path);

/// Adds to that file the witnesses that it lacks. A result that is of none of `claims` is of a
/// property under `settings`. Several processes may share the file. Throws `InputError`.
void saveFailures(Files& files, const std::string& path, const Report& report,
                  std::span<const Claim> claims, const Settings& settings, Diagnostics& warnings);

}  // namespace impcheck
