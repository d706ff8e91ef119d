#pragma once

#include <functional>

#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The wall time that a claim gets unless the user chooses another.
constexpr double defaultClaimSeconds = 10;

/// Checks one claim or property under the given options.
using Task = std::function<Result(const CheckOptions& options)>;

/// Runs tasks side by side, and times each. Calls `finished` with the results in the tasks' order,
/// each as soon as those before it are done. After an interrupt, unfinished tasks have no result.
Report runBatch(const std::vector<Task>& tasks, const CheckOptions& options,
                const std::function<void(const Result&)>& finished = {});

}  // namespace impcheck
