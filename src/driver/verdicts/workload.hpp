#pragma once

#include <span>
#include <vector>

#include "driver/requests/progress.hpp"
#include "driver/requests/reports.hpp"
#include "driver/requests/requests.hpp"
#include "testing/search/batch.hpp"

namespace impcheck {

/// What `--shard` divides: the tasks, or the cases of each. Cases can be divided only if the task's
/// result is that of one search through them.
enum class Split : std::uint8_t { Tasks, Cases };

/// The tasks of one `check`, `equiv` or `props`.
struct Workload {
  Split split = Split::Tasks;
  Illustrator illustrate;
  /// Those that the tasks check, if they check claims.
  std::span<const Claim> claims;
  std::vector<Task> tasks;
  /// The length of the longest name.
  std::size_t nameWidth = 0;

  /// Adds a task whose result has this name.
  void add(std::string_view name, Task task);
  /// Adds the check of a claim, which must outlive the workload.
  void add(const Claim& claim);
};

/// Runs the tasks, or a shard's share of them. The claims of the failure file go first, and new
/// witnesses are added to it.
VerdictReport runWorkload(const Workload& work, const RequestOptions& options, Files& files,
                          Progress& progress);

/// The report on results that are there already. `progress` hears only of their warnings.
VerdictReport reportOn(Report report, const RequestOptions& options, Progress& progress);

/// Tells one list of claims from another, for a shard's stamp.
std::string checksumOfClaims(std::span<const Claim> claims);

}  // namespace impcheck
