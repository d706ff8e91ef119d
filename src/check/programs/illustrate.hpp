#pragma once

#include <functional>

#include "check/programs/run_program.hpp"
#include "results/illustration.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// `runProgram`, or a run by some rules.
using Runner = std::function<RunReport(RunRequest request)>;

/// Runs a program once for each view that the runner has of it: steps, trees, and the graph unless
/// that is a plain chain. Views too long to look at are cut short or left out.
RunReport runWithAllViews(RunRequest request, const Runner& run);

/// The runs behind the witness or suspect of a result, for an `Illustration`. `runnerFor` gives the
/// runner of a side by its label, or an empty one. A run that does not end as its side did, and so
/// would mislead, is left out.
std::vector<RunReport> runsBehind(const Result& result, const Settings& settings,
                                  const std::function<Runner(const std::string& label)>& runnerFor);

}  // namespace impcheck
