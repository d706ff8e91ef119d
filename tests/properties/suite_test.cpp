// Each built-in property is a RapidCheck property, under several choices of settings.

#include <gtest/gtest.h>

#include <algorithm>

#include "properties/property.hpp"
#include "support/rapid_check.hpp"

namespace impcheck {
namespace {

struct Variant {
  std::string name;
  Settings settings;
  int cases = 400;
};

void PrintTo(const Variant& variant, std::ostream* stream) { *stream << variant.name; }

std::vector<Variant> variants() {
  const Extensions division{.division = true};
  return {
      {"core", {}, 2000},
      {"nat", {.naturals = true, .with = division}},
      {"floor_strict", {.division = Rounding::Floor, .strictLogic = true, .with = division}},
      {"euclid_unset", {.division = Rounding::Euclid, .unsetIsStuck = true, .with = division}},
      {"choice", {.with = {.choice = true}}},
  };
}

std::vector<std::string> propertyNames() {
  std::vector<std::string> names;
  for (const Property& property : allProperties()) names.emplace_back(property.name);
  return names;
}

using BuiltInProperty = testing::TestWithParam<std::tuple<std::string, Variant>>;

TEST_P(BuiltInProperty, HoldsUnlessChoiceBreaksDeterminism) {
  const auto& [name, variant] = GetParam();
  const Subject subject = Subject::builtIn();
  const RapidCheckRun run =
      rapidCheck(planOf(propertyNamed(name), subject, variant.settings, 30), variant.cases);
  if (name == "determinism" && variant.settings.with.choice) {
    EXPECT_EQ(run.counterexample, "c = skip [] abort, a = 0, b = true") << run.message;
    return;
  }
  EXPECT_TRUE(run.passed) << run.message;
  EXPECT_GE(run.held * 100, run.judged * 60) << "too few cases were decided";
}

std::string testName(const testing::TestParamInfo<BuiltInProperty::ParamType>& info) {
  std::string name = std::get<0>(info.param) + "_" + std::get<1>(info.param).name;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, BuiltInProperty,
                         testing::Combine(testing::ValuesIn(propertyNames()),
                                          testing::ValuesIn(variants())),
                         testName);

}  // namespace
}  // namespace impcheck
