#include <gmock/gmock.h>

#include "properties/rule_suite.hpp"
#include "semantics/rule_files/shipped.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "support/rule_fixtures.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

template <class Read>
std::vector<std::string> errorsOf(Read read) {
  std::vector<std::string> errors;
  try {
    read();
  } catch (const InputError& thrown) {
    for (const Diagnostic& error : thrown.diagnostics()) {
      errors.push_back(std::to_string(error.line) + ":" + std::to_string(error.column) + " " +
                       error.message);
    }
  }
  return errors;
}

using Cases = std::vector<std::pair<std::string, std::string>>;

/// Each rule starts on line 4, and has one error.
void expectRuleErrors(const Cases& cases) {
  for (const auto& each : cases) {
    EXPECT_THAT(errorsOf([&] { rulesOf(Style::SmallStep, "rule r\n" + each.first); }),
                ElementsAre(StartsWith(each.second)))
        << each.first;
  }
}

TEST(RuleErrors, AnUndeclaredLetterIsNamedAtItsPlace) {
  expectRuleErrors({
      {"<x := e1, s> -> s", "4:7 undeclared letter `e1`; declare `e`"},
      {"<skip, s> -> s\nwhere m = 1", "5:7 undeclared letter `m`"},
      {"<skpi, s> -> s", "4:2 undeclared letter `skpi`; did you mean `skip`?"},
      {"<c1x, s> -> s", "4:2 undeclared letter `c1x`"},
  });
}

TEST(RuleErrors, ASortMismatchIsNamedAtItsPlace) {
  expectRuleErrors({
      {"<x := b, s> -> s", "4:7 sort mismatch: expected an arithmetic expression (Aexp), but `b`"},
      {"<n := a, s> -> s", "4:2 sort mismatch: expected a variable"},
      {"<x := a, s> -> s[x |-> a]", "4:24 sort mismatch: expected a number"},
      {"<x := a, s> -> s[a |-> 1]", "4:18 sort mismatch: expected a variable"},
      {"<while a do c, s> -> s", "4:8 sort mismatch: expected a boolean expression"},
      {"<c; b, s> -> s", "4:5 sort mismatch: expected a command"},
      {"<a1 + a2, s> -> n where n = a1 + a2", "4:29 sort mismatch: expected a number"},
      {"<x, s> -> n where n = x", "4:23 sort mismatch: expected a number"},
      {"<x, s> -> 0 where x = 0", "4:19 sort mismatch: expected a number"},
      {"<b, s> -> t where t = A[[b]]s", "4:23 sort mismatch: expected a truth value"},
      {"<b, s> -> true where B[[b]]s = 1", "4:32 sort mismatch: expected a truth value"},
      {"<n, s> -> n where n", "4:19 sort mismatch: expected a truth value"},
      {"<a, s> -> s", "4:11 sort mismatch: expected a number"},
      {"<c, s> -> 3", "4:11 sort mismatch: expected a state"},
      {"<x := a, s> -> <a, s>", "4:17 sort mismatch: expected a command"},
      {"<c, c> -> c", "4:5 sort mismatch: expected a state"},
  });
}

TEST(RuleErrors, TheUndeterminedLetterIsTheCauseAndNotOneThatWaitsForIt) {
  expectRuleErrors({
      {"<c1; c2, s> -> <c3, s>", "4:17 nothing determines `c3`"},
      {"<c1, s> -> s'\n---\n<c1; c2, s> -> <c2, s''>", "6:21 nothing determines `s''`"},
      {"<c3, s> -> s'\n---\n<c1; c2, s> -> s'", "4:2 nothing determines `c3`"},
      {"<x, s> -> n where n = n1 + 1", "4:23 nothing determines `n1`"},
      {"<x, s> -> n where n > 0", "4:11 nothing determines `n`"},
      {"<x, s> -> n where n + 1 = s(x)", "4:11 nothing determines `n`"},
      {"<n, s> -> n where n != n1", "4:24 nothing determines `n1`"},
      {"<c, s'> -> s'\n---\n<c, s> -> s", "4:5 nothing determines `s'`: what could do so"},
  });
}

TEST(RuleErrors, AWrongLayoutSaysWhatIsMissing) {
  expectRuleErrors({
      {"<c s> -> s", "4:4 expected `,`"},
      {"<c, s -> s", "4:7 expected `>`"},
      {"<c, s> s", "4:8 expected an arrow"},
      {"<c, s> ->* s", "4:10 `->*` is not supported"},
      {"<c, s> -> s\n<c, s> -> s", "5:2 expected `---`"},
      {"<c, s> -> s\n---", "5:1 expected a conclusion under the bar"},
      {"---\n<c, s> -> s\n<c, s> -> s", "6:2 a rule has one conclusion"},
      {"s -> s", "4:1 a bare state is final"},
      {"", "3:7 expected the rule on the lines under its name"},
      {"<" + std::string(5000, '(') + "c", "4:1 this is longer than the limit"},
  });
}

TEST(RuleErrors, DeclarationsAreChecked) {
  for (const auto& each : Cases{
           {"", "0:0 the file has no rules"},
           {"rule r\n skip -> skip", "1:1 expected a line `style small-step`"},
           {"style smallstep", "1:7 unknown style `smallstep`; did you mean `small-step`?"},
           {"style big-step\nstyle small-step", "2:7 a file has only one style"},
           {"style big-step\ngiven c: Comm", "2:10 unknown sort `Comm`; did you mean `Com`?"},
           {"style big-step\ngiven c: Com, c: Num", "2:15 the letter `c` is declared already"},
           {"style big-step\ngiven op: {+, :=}", "2:15 expected an operator"},
           {"style big-step\nset logic lazy", "2:5 unknown"},
           {"style big-step\ngivn c: Com", "2:1 unknown keyword `givn`; did you mean `given`?"},
       }) {
    EXPECT_THAT(errorsOf([&] { rulesIn(each.first); }), ElementsAre(StartsWith(each.second)))
        << each.first;
  }
}

TEST(RuleErrors, OneWrongRuleHidesNoOther) {
  const std::string rules = "rule p\n<e, s> -> s\nrule q\n<skip, s> -> s\nrule r\n<skip, s> -> s'";
  EXPECT_THAT(errorsOf([&] { rulesOf(Style::BigStep, rules); }),
              ElementsAre(StartsWith("4:2 undeclared"), StartsWith("8:14 nothing determines")));
}

TEST(RuleIndex, AConstructorListsOnlyTheRulesThatCanMatchIt) {
  const RuleSet rules = rulesOf(Style::BigStep,
                                "rule any: <a, s> => 0\nrule num: <n, s> => n\n"
                                "rule sum: <a1 + a2, s> => 0\nrule skip: <skip, s> => s");
  const auto plansFor = [&](Kind kind) { return rules.plansFor[kind]; };
  EXPECT_THAT(plansFor(Kind::Num), ElementsAre(0, 1));
  EXPECT_THAT(plansFor(Kind::Add), ElementsAre(0, 2));
  EXPECT_THAT(plansFor(Kind::Skip), ElementsAre(3));
  EXPECT_THAT(plansFor(Kind::While), ElementsAre());
  EXPECT_EQ(rules.headings[2].name, "sum");
}

/// Drops a prime, or puts a piece from elsewhere in the text in the place of another.
std::string garbled(std::string text, Random& random) {
  if (random.chance(25)) return text.erase(text.find('\'', random.below(text.rfind('\''))), 1);
  const auto wordAt = [&](std::size_t from) { return text.find(' ', from); };
  const std::size_t place = wordAt(random.below(text.rfind(' ')));
  const std::size_t source = wordAt(random.below(text.rfind(' ')));
  const auto lengthAt = [&](std::size_t start) {
    return text.find_first_of(" ,>\n", start + 1) - start;
  };
  return text.replace(place, lengthAt(place), text.substr(source, lengthAt(source)));
}

TEST(GarbledRules, AreRefusedWithAPlaceOrElseCanBeChecked) {
  std::size_t refused = 0;
  std::size_t refuted = 0;
  for (const std::string_view name : shippedRuleNames()) {
    const std::string text = projectFile("properties/rules/" + std::string(name) + ".rules");
    for (std::uint64_t i = 0; i < 120; ++i) {
      Random random(1, i);
      std::vector<RuleSet> sets;
      const auto errors = errorsOf([&] { sets.push_back(rulesIn(garbled(text, random))); });
      for (const std::string& error : errors) EXPECT_THAT(error, testing::Not(StartsWith("0:")));
      refused += sets.empty() ? 1 : 0;
      if (sets.empty()) continue;
      const RuleProperty property = ruleProperties()[i % 3];
      refuted += checkRuleProperty(property, sets, {.cases = 250}, false).witness ? 1 : 0;
    }
  }
  EXPECT_GT(refused, 300U);
  EXPECT_GT(refuted, 3U);
}

}  // namespace
}  // namespace impcheck
