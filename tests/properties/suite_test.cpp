#include <gtest/gtest.h>

#include <algorithm>

#include "properties/rapid_check.hpp"

namespace impcheck {
namespace {

std::vector<std::string> propertyNames() {
  std::vector<std::string> names;
  for (const Property& property : allProperties()) names.emplace_back(property.name);
  return names;
}

class BuiltInProperty : public testing::TestWithParam<std::string> {
 protected:
  static RapidCheckRun runUnder(const Settings& settings, int cases) {
    return rapidCheck(propertyNamed(GetParam()), Subject::builtIn(), settings, cases);
  }
};

TEST_P(BuiltInProperty, HoldsWithMostCasesDecided) {
  const RapidCheckRun run = runUnder({}, 2000);
  EXPECT_TRUE(run.passed) << run.message;
  EXPECT_EQ(run.cases, 2000U);
  EXPECT_GE(run.decided * 100, run.cases * 60);
}

TEST_P(BuiltInProperty, HoldsUnderTheOtherSettings) {
  const Extensions division{.division = true};
  for (const Settings& settings : {
           Settings{.naturals = true, .with = division},
           Settings{.division = Rounding::Floor, .strictLogic = true, .with = division},
           Settings{.division = Rounding::Euclid, .unsetIsStuck = true, .with = division},
       }) {
    const RapidCheckRun run = runUnder(settings, 400);
    EXPECT_TRUE(run.passed) << run.message;
  }
}

TEST_P(BuiltInProperty, HoldsWithChoiceUnlessItIsDeterminism) {
  const RapidCheckRun run = runUnder({.with = {.choice = true}}, 400);
  EXPECT_EQ(run.passed, GetParam() != "determinism") << run.message;
}

std::string testName(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, BuiltInProperty, testing::ValuesIn(propertyNames()), testName);

}  // namespace
}  // namespace impcheck
