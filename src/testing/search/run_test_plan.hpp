#pragma once

#include "testing/search/case_search.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The budget of one run in a test of `space`.
Budget budgetFor(const CaseSpace& space, const CheckOptions& options, const Deadline& deadline);

/// Runs a test plan. Writes into `result` the counts and a verdict of `tested`, `refuted` or
/// `unknown`, with its witness, suspect or reason.
void test(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
          Result& result);

/// Tries the saved witnesses that have the name of `result` and are cases of `space`. Returns true
/// at the first that `refutes` accepts. `refutes` writes the verdict, and this the method and
/// counts.
bool refuteBySavedCase(const CaseSpace& space, Terms& terms, const CheckOptions& options,
                       Result& result, const std::function<bool(const Case&)>& refutes);

/// Refutes `result` by the first saved witness that still fails under the plan's checker.
/// Returns whether there was one.
bool refuteBySavedCase(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
                       Result& result);

/// Resets `result` to `unknown` with the counts of a search. A shard also logs them for `merge`.
void noteSearch(const SearchLog& log, const CaseSpace& space, const CheckOptions& options,
                Result& result);

/// Gives the verdict when no case failed: `tested` if enough cases were decided, and otherwise
/// `unknown` with the reason.
void concludeFromCounts(const CaseSpace& space, const CheckOptions& options, const Budget& budget,
                        Result& result);
/// Gives that verdict when `needed` decided cases are enough.
void concludeFromCounts(std::uint64_t needed, Result& result);

/// Shrinks and replays a failing case, and makes it the witness of a `refuted` result.
/// Returns false, and leaves `result` alone, if the case does not fail when it is run again.
bool refute(const TestPlan& plan, TestWorker& worker, const Case& failing, const Budget& budget,
            Result& result);

}  // namespace impcheck
