#pragma once

#include <vector>

#include "check/batch.hpp"
#include "cli/arguments.hpp"
#include "syntax/claim.hpp"

namespace impcheck {

/// Runs tasks and reports their results as the flags ask: what `check`, `equiv` and `props` share.
/// `nameWidth` is the length of the longest name.
ExitStatus reportVerdicts(const std::vector<Task>& tasks, std::size_t nameWidth,
                          const CommonArguments& common);
ExitStatus reportVerdicts(const std::vector<Claim>& claims, CommonArguments common);

}  // namespace impcheck
