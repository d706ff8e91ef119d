#include "courses/derivations/check_steps.hpp"

#include <gmock/gmock.h>

#include "loading/load.hpp"
#include "semantics/rule_files/shipped.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

using Written = CheckedDerivation::Kind;

CheckedDerivation checkedText(const std::string& text, const StepsOptions& options = {},
                              const CheckOptions& effort = {}) {
  Diagnostics warnings;
  return checkSteps(Source("test", text), options, effort, warnings).at(0);
}

TEST(CheckSteps, SaysWhereADerivationStartsAndHowFarItGoes) {
  const CheckedDerivation partial = checkedText("<y:=x;skip, {y=0, x=2}> -> <skip, {x=2, y=2}>");
  EXPECT_EQ(partial.kind, Written::Sequence);
  EXPECT_EQ(partial.start.text(), "y := x; skip");
  EXPECT_EQ(joined(partial.state), "x = 2");
  EXPECT_FALSE(partial.complete || partial.leaps);

  const CheckedDerivation whole = checkedText("<skip; skip, {}> ->* {}");
  EXPECT_TRUE(whole.complete && whole.leaps);
  EXPECT_TRUE(checkedText("W = while true do skip\n<W, {}> ->+ <W, {}>").complete);
  EXPECT_FALSE(checkedText("W = while true do skip\n<W, {}> ->* <W, {}>").complete);
  EXPECT_EQ(checkedText("<skip, {}> ⇓ {}").kind, Written::Tree);
}

TEST(CheckSteps, TriesAnUndefinedStateAtTheProgramsNumerals) {
  for (const std::string guard : {"x = 5", "x = 4711", "x = 70 and y = 90"}) {
    const std::string step = "<if " + guard + " then y := 1 else y := 2, s> -> <y := 2, s>";
    EXPECT_EQ(checkedText(step).result.verdict, Verdict::Refuted) << guard;
  }
}

TEST(CheckSteps, ReadsTheLongArrowOfConsequence) {
  EXPECT_EQ(checkedText("{x = 1} ->> {x + 1 = 2} x := x + 1 {x = 2}").result.verdict,
            Verdict::Proved);
}

TEST(CheckSteps, AnOutlineIsNoProofIfALoopIsLeftToTheProver) {
  const CheckedDerivation outline =
      checkedText("{true} while x > 0 invariant true do skip {x <= 0}");
  EXPECT_EQ(outline.result.statement, "{true} while x > 0 do skip {x <= 0}");
  EXPECT_EQ(outline.result.verdict, Verdict::Proved);
  for (const auto& [text, gap] : NamedValues{
           {"{true} skip; {true} while x > 0 do skip {x <= 0}", "a loop has no invariant"},
           {"{true} repeat x := 0 until true {x = 0}", "a loop has no invariant"},
           {"{y = 1} while x > 0 do (if x > 5 then ({y = 1} x := 5) else x := 0) {y = 1}",
            "a loop has no invariant"},
           {"[true] while x > 0 invariant true do x := x - 1 [x <= 0]", "a loop has no variant"}}) {
    const CheckedDerivation checked = checkedText(text);
    EXPECT_EQ(checked.result.verdict, Verdict::Refuted) << text;
    EXPECT_EQ(checked.gap, gap) << text;
  }
}

TEST(CheckSteps, ASubmissionCannotChooseItsRules) {
  const RuleSet rules = shippedRules("while-small", {});
  const StepsOptions fixed{.rules = {&rules}, .textChoosesRules = false};
  EXPECT_THROW(checkedText("rules simp-small\n<skip, {}>", fixed), InputError);
  EXPECT_THROW(checkedText("set numbers nat\n<skip, {}>", fixed), InputError);
  EXPECT_EQ(checkedText("<x := 1, {}> -> <skip, {x = 1}>", fixed).result.verdict, Verdict::Refuted);
}

TEST(CheckSteps, WithoutTimeNothingIsDecided) {
  for (const char* text :
       {"<skip, {}> -> {x = 1}", "<skip, {}> ⇓ {}", "{true} skip {true} skip {false}"}) {
    EXPECT_EQ(checkedText(text, {}, {.timeout = 0}).result.verdict, Verdict::Unknown) << text;
  }
}

TEST(CheckSteps, GarbledTextsAreRefusedOrJudged) {
  const Source example =
      loadSource(systemFiles(), IMPCHECK_SOURCE_DIR "/examples/steps/factorial.steps");
  std::size_t refused = 0;
  std::size_t refuted = 0;
  for (std::uint64_t i = 0; i < 400; ++i) {
    Random random(1, i);
    std::string text(example.text());
    const std::string piece = text.substr(random.below(text.size()), random.below(4));
    text.replace(random.below(text.size()), random.below(3), piece);
    try {
      Diagnostics warnings;
      for (const CheckedDerivation& each : checkSteps(Source("test", text), {}, {}, warnings)) {
        refuted += each.result.verdict == Verdict::Refuted ? 1 : 0;
      }
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100U);
  EXPECT_GT(refuted, 5U);
}

}  // namespace
}  // namespace impcheck
