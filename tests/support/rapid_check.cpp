#include "support/rapid_check.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <impcheck/rapidcheck.hpp>
#include <sstream>

#include "language/printing/printer.hpp"
#include "report/text/formats.hpp"
#include "semantics/runtime/state_text.hpp"
#include "testing/search/run_test_plan.hpp"
#include "testing/shrink/owned_case.hpp"

namespace impcheck {

std::string caseText(const std::string& bindings, const std::string& state,
                     std::span<const Integer> input) {
  std::vector<std::string> parts{bindings};
  if (!state.empty()) parts.push_back("from " + state);
  if (!input.empty()) parts.push_back(fmt::format("reading {}", fmt::join(textsOf(input), ", ")));
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, " "));
}

/// How RapidCheck prints a case. It finds this function by its name.
void showValue(const OwnedCase& shown, std::ostream& out) {
  const CaseSpace& space = shown.space();
  const Terms& terms = shown.terms();
  NamedValues bindings;
  for (std::size_t i = 0; i < space.given.size(); ++i)
    bindings.emplace_back(terms.name(space.given[i].name), print(terms, shown.get().bindings[i]));
  NamedValues state;
  const State blank = space.blankState();
  for (const Var variable : sortedByName(terms, VarSet(space.stateVariables()))) {
    const Value& value = shown.get().state.valueOf(variable);
    if (value != blank.valueOf(variable)) state.emplace_back(terms.name(variable), textOf(value));
  }
  out << caseText(joined(bindings), joined(state), shown.get().state.io().unread());
}

namespace {

rc::Gen<OwnedCase> casesOf(const CaseSpace& space) {
  const auto draw = [shared = std::make_shared<const CaseSpace>(space)](std::uint64_t seed,
                                                                        std::size_t nodes) {
    std::optional<OwnedCase> drawn = OwnedCase::draw(shared, seed, nodes);
    if (!drawn) throw rc::GenerationFailure("no case met `where` and `assume`");
    return std::move(*drawn);
  };
  return v1::detail::generatorOf<OwnedCase>(draw, std::mem_fn(&OwnedCase::candidates));
}

/// `RC_PARAMS`, over defaults that make every run the same.
rc::detail::Configuration configurationFor(int cases) {
  rc::detail::Configuration defaults;
  defaults.testParams.seed = 1;
  defaults.testParams.maxSuccess = cases;
  const char* given = std::getenv("RC_PARAMS");  // NOLINT(concurrency-mt-unsafe): one thread runs
  return rc::detail::configFromString(given != nullptr ? given : "", defaults);
}

/// The name by which `reproduce=` refers to the running test, as in `RC_GTEST_PROP`.
std::string currentTestId() {
  const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
  return std::string(test.test_suite_name()) + "/" + test.name();
}

}  // namespace

RapidCheckRun rapidCheck(const TestPlan& plan, int cases, Finding failure) {
  const Deadline never;
  const Budget budget = budgetFor(plan.space, {}, never);
  const rc::Gen<OwnedCase> generator = casesOf(plan.space);
  TestWorker worker(plan, 1);
  RapidCheckRun run;
  const auto property = [&] {
    const ScratchTerms scratch(worker.terms());
    const Case tried = (*generator).copyInto(worker.terms());
    const Finding finding = worker.checker().judge(tried, budget).finding;
    RC_PRE(finding != Finding::Discarded);
    ++run.judged;
    run.held += finding == Finding::Holds ? 1 : 0;
    if (finding <= failure) RC_FAIL("\n" + plainTextOf(worker.describe(tried, budget)));
  };

  const rc::detail::Configuration configuration = configurationFor(cases);
  const std::string id = currentTestId();
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata{id, id},
                                configuration.testParams, silent, configuration.reproduce);
  run.passed = result.is<rc::detail::SuccessResult>();
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  if (rc::detail::FailureResult failed; result.match(failed)) {
    run.counterexample = failed.counterExample.at(0).second;
    rc::detail::Configuration again;
    again.testParams.seed = configuration.testParams.seed;
    again.reproduce.emplace(id, failed.reproduce);
    message << "\nTo repeat this, set RC_PARAMS=\"" << configToMinimalString(again) << "\"\n";
  }
  run.message = message.str();
  return run;
}

}  // namespace impcheck
