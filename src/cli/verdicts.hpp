#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "language/terms/claim.hpp"
#include "testing/search/batch.hpp"

namespace impcheck {

/// What `--shard` divides: the tasks, or the cases of each. Only a task whose result is that of one
/// search through its cases can have those divided.
enum class Split : std::uint8_t { Tasks, Cases };

/// Runs tasks and reports their results as the flags ask: what `check`, `equiv` and `props` share.
/// `nameWidth` is the length of the longest name.
ExitStatus reportVerdicts(const std::vector<Task>& tasks, std::size_t nameWidth,
                          const CommonArguments& common, Split split = Split::Tasks);
ExitStatus reportVerdicts(const std::vector<Claim>& claims, CommonArguments common);

/// Writes results that are there already, as those functions would have.
ExitStatus reportFinished(Report report, const CommonArguments& common);

}  // namespace impcheck
