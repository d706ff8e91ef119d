// The only file that includes RapidCheck, which is slow to compile.

#include "properties/rapid_check.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

#include "report/text/formats.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {

RapidCheckRun rapidCheck(const Property& property, const Subject& subject, const Settings& settings,
                         int cases) {
  const CheckOptions options;
  const TestPlan plan = planOf(property, subject, settings, options.size);
  const Deadline never;
  const Budget budget = budgetFor(plan.space, options, never);
  TestWorker worker(plan, options.seed);

  RapidCheckRun run;
  const auto holds = [&] {
    // RapidCheck draws the number of a case: low ones, which are the smallest, at its low sizes.
    // A nearby number is no simpler a case, so shrinking is left to the product.
    const auto index = *rc::gen::noShrink(rc::gen::arbitrary<std::uint64_t>());
    Case tried;
    RC_PRE(worker.source().draw(index, tried));
    const Finding finding = worker.findingOf(tried, budget);
    RC_PRE(finding != Finding::Discarded);
    ++run.cases;
    run.decided += finding == Finding::Holds ? 1 : 0;
    if (finding != Finding::Fails) return;
    Result result;
    RC_ASSERT(refute(plan, worker, tried, budget, result));
    RC_FAIL(plainTextOf(*result.witness));
  };

  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(holds, rc::detail::TestMetadata(), parameters, silent);
  run.passed = result.is<rc::detail::SuccessResult>();
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  run.message = message.str();
  return run;
}

}  // namespace impcheck
