#pragma once

#include "courses/submissions/submission.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

struct MarkingOptions {
  /// How hard each answer is checked. It needs a timeout, which is for one answer.
  CheckOptions checking;
  /// The share of its points, in percent, that an answer earns if it is tested but not proved.
  std::uint64_t testedPercent = 100;
  /// The memory for one answer.
  std::uint64_t megabytes = 1024;
  /// Hears, from any thread, that one more student has been read or marked.
  std::function<void(const std::string& student)> finished;
};

/// Marks each answer on its own, so that the result for one student is the same in any class.
GradeReport markSeparately(const Files& files, const Assignment& assignment,
                           const std::vector<Submission>& submissions,
                           const MarkingOptions& options);

/// Tries the counterexamples of all students on each answer that is not proved. One that fails
/// loses its points, and a wrong one is shown the simplest input on which it fails.
void shareCounterexamples(const Assignment& assignment, const MarkingOptions& options,
                          GradeReport& report);

}  // namespace impcheck
