#include <gtest/gtest.h>

#include <algorithm>

#include "semantics/rule_files/shipped.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "support/rule_fixtures.hpp"

namespace impcheck {
namespace {

std::string shippedText(std::string_view name) {
  return projectFile("properties/rules/" + std::string(name) + ".rules");
}

/// The value of `1 + 2` by one rule with this condition, which must define `t`.
std::string truthWhere(const std::string& condition) {
  return outcomesBy(rulesOf(Style::BigStep, "rule r\n<n1 < n2, s> => t\nwhere " + condition),
                    "1 < 2");
}

TEST(Conditions, DefineATruthValueByTheWholeRestOfTheLine) {
  EXPECT_EQ(truthWhere("t = n1 < n2 and n2 < n1"), "false");
  EXPECT_EQ(truthWhere("t = n2 < n1 or n1 = 1"), "true");
  EXPECT_EQ(truthWhere("t = n1 = n2"), "false");
  EXPECT_EQ(truthWhere("t = t1 and t2, t1 = true, t2 = false"), "false");
}

TEST(Conditions, MayBeListedWithAndInAnyOrder) {
  EXPECT_EQ(truthWhere("t = (n3 > 2) and n3 = n1 + n2"), "true");
  EXPECT_EQ(truthWhere("t1 = false and t2 = true, t = t1 or t2"), "true");
  EXPECT_EQ(truthWhere("t = true and t1 = false, t1 = (n1 < n2)"), "stuck");
  EXPECT_EQ(truthWhere("0 < n1 < n2 < 2, t = true"), "stuck");
}

TEST(Conditions, ThatAreUndefinedDoNotHoldEitherWay) {
  EXPECT_EQ(truthWhere("t = true, n1 / 0 = 0"), "stuck");
  EXPECT_EQ(truthWhere("t = true, not (n1 / 0 = 0)"), "stuck");
}

TEST(Conditions, LookAtSyntaxAndStates) {
  const RuleSet rules = rulesOf(Style::BigStep, R"(
rule twice
  <x := a, s> => s[x |-> A[[a[x |-> a]]]s] where x in FV(a), a notin Var
rule set
  <x := a, s> => s[x |-> 7] where x ∉ FV(a), a != (a1 * a2), x in dom(s))");
  EXPECT_EQ(outcomesBy(rules, "x := x + 3"), "x = 6");
  EXPECT_EQ(outcomesBy(rules, "x := x"), "stuck");
  EXPECT_EQ(outcomesBy(rules, "x := 1 + 1"), "x = 7");
  EXPECT_EQ(outcomesBy(rules, "x := 1 * 1"), "stuck");
}

TEST(Patterns, WithARepeatedLetterMatchOnlyEqualTerms) {
  const RuleSet rules =
      rulesOf(Style::BigStep, "rule r\n<a - a, s> => 0\nrule q\n<x := x, s> => s");
  EXPECT_EQ(outcomesBy(rules, "(x + 99999999999999999999) - (x + 99999999999999999999)"), "0");
  EXPECT_EQ(outcomesBy(rules, "(x + 99999999999999999999) - (x + 99999999999999999998)"), "stuck");
  EXPECT_EQ(outcomesBy(rules, "x := x"), "x = 0");
  EXPECT_EQ(outcomesBy(rules, "x := y"), "stuck");
}

TEST(Search, TellsDivergingFromStuckFromOutOfFuel) {
  for (const std::string_view name : shippedRuleNames()) {
    const RuleSet rules = rulesIn(shippedText(name));
    EXPECT_EQ(outcomesBy(rules, "x := 1; while true do x := 1 - x"), "diverges") << name;
    EXPECT_EQ(outcomesBy(rules, "while x < 3 do x := x + 1; abort"), "stuck") << name;
    EXPECT_EQ(outcomesBy(rules, "while true do x := x + 1"), "out-of-fuel") << name;
    EXPECT_EQ(outcomesBy(rules, "x := 2; while true do x := x * x"), "out-of-fuel") << name;
  }
}

TEST(Search, SpendsOneUnitOfFuelOnEachIteration) {
  const std::string twelve = "while x < 3 do (x := x + 1; y := 0; while y < 3 do y := y + 1)";
  for (const std::string_view name : shippedRuleNames()) {
    const RuleSet rules = rulesIn(shippedText(name));
    EXPECT_EQ(outcomesBy(rules, twelve, 12), "x = 3, y = 3") << name;
    EXPECT_EQ(outcomesBy(rules, twelve, 11), "out-of-fuel") << name;
  }
}

TEST(Search, FindsEveryResultOfCircularRules) {
  const RuleSet rules = rulesOf(Style::BigStep, R"(
rule next
  <a, s> => n
  ---
  <a, s> => n + 1 where n < 2
rule zero
  <a, s> => 0)");
  EXPECT_EQ(outcomesBy(rules, "x"), "0 | 1 | 2");
}

TEST(Search, GivesTheSameOutcomesWithTheRulesInReverseOrder) {
  for (const std::string_view name : shippedRuleNames()) {
    std::string text = shippedText(name);
    std::string reversed;
    for (std::size_t at = text.rfind("\nrule "); at != std::string::npos;
         at = text.rfind("\nrule ")) {
      reversed += text.substr(at);
      text.resize(at);
    }
    EXPECT_EQ(outcomesBy(rulesIn(text + reversed),
                         "x := 4; y := 1; while not (x <= 1) and true do (y := y * x; x := x - 1)"),
              "x = 1, y = 24")
        << name;
  }
}

TEST(Search, DoesNotRunABranchThatALaterPremiseRulesOut) {
  const RuleSet rules =
      rulesIn(projectFile("tests/semantics/rule_files/styles/one-line-premises.rules"));
  EXPECT_EQ(outcomesBy(rules, "if 1 < 2 then x := 1 else while true do x := x + 1"), "x = 1");
}

TEST(Search, GivesUpOnRulesThatMakeATermGrowForEver) {
  EXPECT_EQ(outcomesBy(rulesOf(Style::SmallStep, "rule r\n<c, s> -> <c; c, s>"), "skip"),
            "out-of-fuel");
  EXPECT_EQ(outcomesBy(rulesOf(Style::BigStep, "rule r\n<a + 0, s> => n\n---\n<a, s> => n"), "1"),
            "out-of-fuel");
}

TEST(Search, UsesNoCallStackForLongRuns) {
  std::string program = "while x < 50000 do x := x + 1";
  for (int i = 0; i < 20'000; ++i) program.insert(program.size(), ";\ny := y + 1");
  for (const char* name : {"while-big", "while-small"}) {
    EXPECT_EQ(outcomesBy(rulesIn(shippedText(name)), program, 100'000), "x = 50000, y = 20000");
  }
}

TEST(Search, NoticesALongCycleThoughItForgetsItsPast) {
  EXPECT_EQ(outcomesBy(rulesIn(shippedText("while-small")), "while true do x := (x + 1) % 5000",
                       10'000'000),
            "diverges");
}

TEST(Search, ComputesUnderTheSettings) {
  const std::string text = shippedText("simp-small");
  EXPECT_EQ(outcomesBy(rulesIn(text), "(1 - 8) / 2"), "-3");
  EXPECT_EQ(outcomesBy(rulesIn(text, {.division = Rounding::Floor}), "(1 - 8) / 2"), "-4");
  EXPECT_EQ(outcomesBy(rulesIn(text, {.naturals = true}), "1 - 8 + -2"), "0");
  EXPECT_EQ(outcomesBy(rulesIn(text, {.unsetIsStuck = true}), "x := y"), "stuck");
}

}  // namespace
}  // namespace impcheck
