#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "results/run_report.hpp"

namespace impcheck {

/// Counts to be drawn as bars.
struct Chart {
  std::string title;
  std::vector<std::pair<std::string, std::uint64_t>> bars;
};

using Tally = std::map<std::string, std::uint64_t>;

/// The longest bar first.
inline Chart chartOf(std::string title, const Tally& counts) {
  Chart chart{std::move(title), {counts.begin(), counts.end()}};
  std::stable_sort(chart.bars.begin(), chart.bars.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return chart;
}

/// What a page shows of a result beyond what other formats do.
struct Illustration {
  /// The run behind each side of the witness or suspect, and then behind its `otherRun`. One that
  /// cannot be shown has no outcomes. A witness without sides has the run of its command `c`.
  std::vector<RunReport> runs;
  /// The variables that are compared; all of them if this is empty.
  std::vector<std::string> observed;
  /// What was generated.
  std::vector<Chart> charts;
};
using Illustrator = std::function<Illustration(const Result& result)>;

}  // namespace impcheck
