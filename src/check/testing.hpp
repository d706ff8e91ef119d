#pragma once

#include "check/bench.hpp"
#include "check/options.hpp"

namespace impcheck {

/// The budget of one run in a test of `space`.
Budget budgetFor(const CaseSpace& space, const CheckOptions& options, const Deadline& deadline);

/// Tests an experiment, and writes into `result` the counts and a verdict of `tested`, `refuted`
/// or `unknown`, with its witness, suspect or reason.
void test(const Experiment& experiment, const CheckOptions& options, const Deadline& deadline,
          Result& result);

/// For a result whose cases showed no failure: `tested` if enough were decided, or else the reason.
void concludeFromCounts(const CaseSpace& space, const CheckOptions& options, const Budget& budget,
                        Result& result);

/// Shrinks and replays a failing case, and makes it the witness of a `refuted` result.
/// False, with `result` as it was, if the case does not fail when it is run again.
bool refute(const Experiment& experiment, Bench& bench, const Case& failing, const Budget& budget,
            Result& result);

}  // namespace impcheck
