#include "language/lowering/lowering.hpp"

#include <gmock/gmock.h>

#include "language/commands/reading.hpp"
#include "language/lowering/loop_parts.hpp"
#include "language/lowering/translation.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/variables.hpp"
#include "semantics/big_step/big_step.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

class Lowering : public testing::Test {
 protected:
  TermId read(const std::string& text) {
    Diagnostics warnings;
    return readTerm(Source("test", text), terms, warnings);
  }

  Terms terms;
};

TEST_F(Lowering, ReplacesADerivedFormAndRemembersWhatWasWritten) {
  const TermId written = read("y := 1; repeat x := x + 1 until x = 3");
  const TermId lowered = lower(terms, written, {});
  EXPECT_EQ(print(terms, lowered),
            "y := 1; loop true do x := x + 1 step (if x = 3 then break else skip)");
  EXPECT_EQ(terms.originOf(terms[lowered].second()), terms[written].second());
  EXPECT_EQ(terms[lowered].first(), terms[written].first());
  for (const TermId command : {written, lowered}) {
    const LoopParts parts = loopPartsOf(terms, terms[command].second()).value();
    EXPECT_FALSE(parts.testsFirst);
    EXPECT_EQ(print(terms, parts.guard), "x = 3");
  }
}

TEST_F(Lowering, CopiesNoBody) {
  std::string text = "skip";
  for (int i = 0; i < 40; ++i) text.insert(0, "repeat ").append(" until true");
  EXPECT_EQ(sizeOf(terms, lower(terms, read(text), {})), 1 + 40 * 6U);
}

TEST_F(Lowering, LeavesACoreArenaAloneAndAnyOtherAsItFoundIt) {
  const TermId core = read("while x < 3 do x := x + 1");
  EXPECT_FALSE(terms.mayNeedLowering());
  EXPECT_EQ(Lowered(terms, core, {}).term(), core);
  const TermId derived = read("repeat skip until true");
  const std::size_t before = terms.size();
  EXPECT_NE(Lowered(terms, derived, {}).term(), derived);
  EXPECT_EQ(terms.size(), before);
}

TEST(Templates, SayWhatIsWrongWithARow) {
  const auto problemOf = [](std::string_view meaning) -> std::string {
    try {
      const Template meant(Construct(Kind(Kind::firstDerived), "twice", Sort::Com, "twice $c"),
                           meaning);
      return "";
    } catch (const std::logic_error& error) {
      return error.what();
    }
  };
  using testing::HasSubstr;
  EXPECT_EQ(problemOf("c; c"), "");
  EXPECT_THAT(problemOf("c; c +"), HasSubstr("the row of `twice` has `c; c +`"));
  EXPECT_THAT(problemOf("t := 0; c"), HasSubstr("a variable that is not a hole"));
  EXPECT_THAT(problemOf("c [] skip"), HasSubstr("the family of `[]`"));
}

/// The first generated program on which the rules as written differ from the lowered term, in
/// outcome, fuel or variables; empty if there is none. All evaluators would share a lowering bug,
/// and this is what would see it.
std::string firstDifference(const std::vector<BigStepRule>& rules) {
  CaseSpace space = spaceOf({{"c", Sort::Com}}, {.with = {.division = true}}, 30);
  for (const Construct& row : signature()) {
    if (isDerived(row.kind) && !isIn(row.kind, Family::Alternatives))
      space.constructs.add(row.kind);
  }
  Terms terms = space.terms;
  CaseSource source(space, terms, 1);
  Case drawn;
  std::size_t compared = 0;
  for (std::uint64_t index = 0; index < 3000; ++index) {
    if (!source.draw(index, drawn)) continue;
    const TermId written = drawn.bindings[0];
    const TermId lowered = lower(terms, written, {});
    if (lowered == written) continue;
    Outcomes meant;
    Outcomes derived;
    Outcomes stepped;
    BigStep(terms, {}).run(lowered, drawn.state, {}, meant);
    DerivationSearch(terms, {}, rules).run(written, drawn.state, {}, derived);
    ConfigurationGraph(terms, {}).run(written, drawn.state, {}, stepped);
    const auto agrees = [&](const Outcomes& other) {
      const Outcome& outcome = meant.front();
      if (!outcome.isFinal())
        return !outcome.isKnown() || !other.complete() || sameOutcome(outcome, other.front());
      return other.size() == 1 && sameOutcome(outcome, other.front()) &&
             outcome.iterations == other.front().iterations;
    };
    ++compared;
    if (!agrees(derived) || !agrees(stepped) ||
        freeVariables(terms, written) != freeVariables(terms, lowered) ||
        modifiedVariables(terms, written) != modifiedVariables(terms, lowered))
      return print(terms, written);
  }
  return compared < 300 ? "too few programs have a derived form" : "";
}

TEST(WrittenRules, AgreeWithTheLoweredTerm) { EXPECT_EQ(firstDifference(bigStepRules()), ""); }

TEST(WrittenRules, AreCaughtIfTheyDoNot) {
  std::vector<BigStepRule> rules = bigStepRules();
  std::erase_if(rules, [](const BigStepRule& rule) { return rule.name == "repeat-false"; });
  EXPECT_THAT(firstDifference(rules), testing::HasSubstr("repeat"));
}

}  // namespace
}  // namespace impcheck
