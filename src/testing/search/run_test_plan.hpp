#pragma once

#include "testing/search/case_search.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The budget of one run in a test of `space`.
Budget budgetFor(const CaseSpace& space, const CheckOptions& options, const Deadline& deadline);

/// Tests a test plan, and writes into `result` the counts and a verdict of `tested`, `refuted`
/// or `unknown`, with its witness, suspect or reason.
void test(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
          Result& result);

/// Offers `refutes` the saved witnesses of `result` that are cases of `space`. It says whether it
/// has made `result` refuted by one, and this gives the same.
bool refuteBySavedCase(const CaseSpace& space, Terms& terms, const CheckOptions& options,
                       Result& result, const std::function<bool(const Case&)>& refutes);

/// The same, with the test plan's own checker as the judge.
bool refuteBySavedCase(const TestPlan& plan, const CheckOptions& options, const Deadline& deadline,
                       Result& result);

/// Starts `result` afresh from the counts of a search, and tells a shard's log of it.
void noteSearch(const SearchLog& log, const CaseSpace& space, const CheckOptions& options,
                Result& result);

/// For a result whose cases showed no failure: `tested` if enough were decided, or else the reason.
void concludeFromCounts(const CaseSpace& space, const CheckOptions& options, const Budget& budget,
                        Result& result);
/// The same, given the fewest decided cases that will do.
void concludeFromCounts(std::uint64_t needed, Result& result);

/// Shrinks and replays a failing case, and makes it the witness of a `refuted` result.
/// False, with `result` as it was, if the case does not fail when it is run again.
bool refute(const TestPlan& plan, TestWorker& worker, const Case& failing, const Budget& budget,
            Result& result);

}  // namespace impcheck
