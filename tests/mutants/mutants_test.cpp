#include "mutants/mutants.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "language/commands/reading.hpp"
#include "properties/property.hpp"
#include "semantics/runtime/state_text.hpp"
#include "testing/search/test_worker.hpp"

namespace impcheck {
namespace {

/// What `agreement` makes of a mutant's listed counterexample, under the rules with `bug`.
Finding findingOf(const Mutant& mutant, Bug bug) {
  const Subject subject = subjectWith(bug);
  const TestPlan plan = planOf(propertyNamed("agreement"), subject, {}, 30);
  TestWorker worker(plan, 1);
  Diagnostics warnings;
  const Source program("program", std::string(mutant.counterexample));
  Case listed{{readTerm(program, worker.terms(), warnings)}, plan.space.blankState()};
  for (const auto& [variable, value] :
       readState(Source("state", std::string(mutant.state)), worker.terms(), false)) {
    listed.state.valueOf(variable) = value;
  }
  return worker.findingOf(listed, {});
}

class EachMutant : public testing::TestWithParam<std::size_t> {
 protected:
  const Mutant& mutant_ = allMutants()[GetParam()];
  /// This one piles up work for ever without repeating itself, so nothing certifies divergence.
  bool onlySuspect_ = mutant_.bug == Bug::WhileOrderSwapped;
};

TEST_P(EachMutant, ShowsOnItsListedCounterexample) {
  EXPECT_EQ(findingOf(mutant_, mutant_.bug), onlySuspect_ ? Finding::Suspect : Finding::Fails);
  EXPECT_EQ(findingOf(mutant_, Bug::None), Finding::Holds);
}

TEST_P(EachMutant, IsFoundOnTenSeedsWithASmallWitness) {
  const Subject subject = subjectWith(mutant_.bug);
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    SCOPED_TRACE(seed);
    const Result result = checkProperty(propertyNamed("agreement"), subject, {}, {.seed = seed});
    EXPECT_EQ(result.verdict, onlySuspect_ ? Verdict::Unknown : Verdict::Refuted);
    const auto& shown = onlySuspect_ ? result.suspect : result.witness;
    ASSERT_TRUE(shown);
    EXPECT_LE(2 * witnessNodes(result), 3 * nodesOf(mutant_.counterexample))
        << shown->bindings.front().second.text();
  }
}

INSTANTIATE_TEST_SUITE_P(Mutants, EachMutant, testing::Range<std::size_t>(0, allMutants().size()),
                         [](const auto& test) {
                           std::string name(allMutants()[test.param].name);
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

TEST(Mutants, TheRulesWithoutABugPass) {
  const Subject subject = subjectWith(Bug::None);
  const Result result = checkProperty(propertyNamed("agreement"), subject, {}, {});
  EXPECT_EQ(result.verdict, Verdict::Tested) << result.reason;
  EXPECT_GT(result.cases.decided, 8'000U);
}

}  // namespace
}  // namespace impcheck
