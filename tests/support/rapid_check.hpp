#pragma once

#include <span>
#include <string>

#include "testing/search/case_checker.hpp"

namespace impcheck {

/// A case on one line, such as "c = read x from y = 1 reading 0, 2".
std::string caseText(const std::string& bindings, const std::string& state,
                     std::span<const Integer> input);

/// What RapidCheck made of a test plan.
struct RapidCheckRun {
  bool passed = false;
  /// The cases that were judged, shrinking included, and those of them that held.
  std::uint64_t judged = 0;
  std::uint64_t held = 0;
  /// The bindings and state to which RapidCheck shrank a failure, such as "c = x := y from y = 1".
  std::string counterexample;
  /// RapidCheck's report. That of a failure has the witness, and the `RC_PARAMS` that repeat it.
  std::string message;
};

/// Has RapidCheck draw `cases` cases of a plan, and shrink the first whose finding is `failure` or
/// worse. This is `RC_GTEST_PROP` with other defaults: the seed is 1 unless `RC_PARAMS` gives one,
/// and the result is returned, so that a test can expect a failure.
RapidCheckRun rapidCheck(const TestPlan& plan, int cases, Finding failure = Finding::Fails);

}  // namespace impcheck
