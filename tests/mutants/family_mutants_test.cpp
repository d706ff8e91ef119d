#include "mutants/family_mutants.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "mutants/mutants.hpp"
#include "properties/property.hpp"
#include "support/rapid_check.hpp"

namespace impcheck {
namespace {

class EachFamilyMutant : public testing::TestWithParam<std::size_t> {
 protected:
  const FamilyMutant mutant_ = familyMutants()[GetParam()];
  const Property agreement_ = propertyNamed("agreement");
};

TEST_P(EachFamilyMutant, IsFoundOnTenSeedsWithASmallWitness) {
  std::uint64_t mostCases = 0;
  std::size_t mostNodes = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Result result =
        checkProperty(agreement_, mutant_.subject, mutant_.settings, {.seed = seed});
    ASSERT_EQ(result.verdict, Verdict::Refuted) << "seed " << seed;
    EXPECT_LE(2 * witnessNodes(result), 3 * nodesOf(mutant_.counterexample))
        << "seed " << seed << ": " << result.witness.value().bindings.front().second.text();
    mostCases = std::max(mostCases, result.cases.run);
    mostNodes = std::max(mostNodes, witnessNodes(result));
  }
  RecordProperty("most_cases", std::to_string(mostCases));
  RecordProperty("most_nodes", std::to_string(mostNodes));
  RecordProperty("fewest_nodes_known", std::to_string(nodesOf(mutant_.counterexample)));
}

TEST_P(EachFamilyMutant, IsFoundAmongAllFamilies) {
  Settings all = mutant_.settings;
  applySetting(all, "with", "locals, sugar, jumps, exceptions, io, arrays, procedures");
  all.with.add(mutant_.settings.with);
  const Result result = checkProperty(agreement_, mutant_.subject, all, {});
  EXPECT_EQ(result.verdict, Verdict::Refuted);
  RecordProperty("cases", std::to_string(result.cases.run));
}

TEST_P(EachFamilyMutant, IsFoundByRapidCheck) {
  const RapidCheckRun run =
      rapidCheck(planOf(agreement_, mutant_.subject, mutant_.settings, 30), 10'000);
  EXPECT_FALSE(run.counterexample.empty()) << run.message;
}

INSTANTIATE_TEST_SUITE_P(, EachFamilyMutant, testing::Range<std::size_t>(0, familyMutants().size()),
                         [](const auto& test) {
                           std::string name(familyMutants()[test.param].name);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace impcheck
