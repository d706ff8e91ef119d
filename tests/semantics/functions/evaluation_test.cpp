#include <gmock/gmock.h>

#include "explain/outcome_formatter.hpp"
#include "language/commands/reading.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {
namespace {

using testing::StartsWith;

constexpr Settings byValue{.calls = Calls::ByValue};
constexpr Settings byName{.calls = Calls::ByName};
constexpr std::string_view omega = "((fun x -> x x) (fun y -> y y))";

/// The outcome in words, which every evaluator, function or relation, must agree on.
std::string outcomeOf(std::string text, const Settings& settings, std::uint64_t fuel = 1000) {
  if (const std::size_t place = text.find("LOOP"); place != std::string::npos)
    text.replace(place, 4, omega);
  Terms terms;
  Diagnostics warnings;
  const TermId term = readTerm(Source("test", text), terms, warnings);
  const Var y = terms.intern("y");
  State state(terms.nameCount(), settings);
  state[y] = 7;
  const OutcomeFormatter formatter(terms, settings, freeVariables(terms, term));
  std::vector<std::unique_ptr<Evaluator>> evaluators;
  for (const Style style : allStyles) {
    for (const bool allRuns : {false, true})
      evaluators.push_back(makeEvaluator(style, terms, settings, allRuns));
  }
  evaluators.push_back(
      std::make_unique<ConfigurationGraph>(terms, settings, stepRules(Grain::Operator)));
  std::vector<std::string> answers;
  for (const auto& evaluator : evaluators) {
    Outcomes outcomes;
    evaluator->run(term, state, {.fuel = fuel}, outcomes);
    EXPECT_EQ(outcomes.size(), 1U) << text;
    const OutcomeView view = formatter.outcome(term, outcomes.front());
    answers.push_back(outcomes.complete() ? view.value.value_or(inWords(view)) : view.outcome);
  }
  EXPECT_THAT(answers, testing::Each(answers.front())) << text;
  return answers.front();
}

TEST(Functions, ArePassedAndReturned) {
  for (const Settings& settings : {byValue, byName}) {
    EXPECT_EQ(outcomeOf("(fun x -> fun y -> x - y) 5 2", settings), "3");
    EXPECT_EQ(outcomeOf("let twice f x = f (f x) in twice twice (fun k -> 2 * k) 1", settings),
              "16");
    EXPECT_EQ(outcomeOf("(fun f -> fun x -> f x) (fun z -> z)", settings),
              "fun x -> (fun z -> z) x");
    EXPECT_EQ(outcomeOf("while (let k = x in k) < 3 do x := (fun k -> k + 1) x", settings),
              "ends with  x = 3");
  }
}

TEST(Functions, HaveStaticScope) {
  for (const Settings& settings : {byValue, byName}) {
    EXPECT_EQ(outcomeOf("let x = 1 in let f z = x in let x = 2 in f 0", settings), "1");
    EXPECT_EQ(outcomeOf("let f z = y in let y = 2 in f 0 + y", settings), "9");
    EXPECT_EQ(outcomeOf("(fun x -> fun y -> x + y) y 1", settings), "8");
    EXPECT_EQ(outcomeOf("let y = y + 1 in y", settings), "8");
  }
  EXPECT_EQ(outcomeOf("(fun x -> fun y -> x + y) y", byValue), "fun y -> 7 + y");
  EXPECT_EQ(outcomeOf("(fun x -> fun y -> x + y) y", byName), "fun y' -> y + y'");
}

TEST(Functions, AreStuckWithAReasonWhereANumberIsWanted) {
  for (const Settings& settings : {byValue, byName}) {
    for (const char* text : {"x := fun z -> z", "x := let f z = z in f"})
      EXPECT_THAT(outcomeOf(text, settings), StartsWith("gets stuck: a function is stored"));
    for (const char* text : {"x := 1 + (fun z -> z)", "x := let f z = z in -f",
                             "(fun z -> z) + LOOP", "if (fun z -> z) = 0 then skip else skip"})
      EXPECT_EQ(outcomeOf(text, settings), "gets stuck: a function is used as a number");
    EXPECT_THAT(outcomeOf("(fun f -> f 1) 2", settings),
                StartsWith("gets stuck: a number is applied"));
  }
}

TEST(Functions, OnlyCallByValueEvaluatesAnUnusedArgument) {
  EXPECT_EQ(outcomeOf("let x = 1 / 0 in 5", byValue), "gets stuck: division by zero");
  EXPECT_EQ(outcomeOf("let x = 1 / 0 in 5", byName), "5");
  EXPECT_THAT(outcomeOf("r := (fun x -> 0) LOOP", byValue), StartsWith("diverges"));
  EXPECT_EQ(outcomeOf("r := (fun x -> 0) LOOP", byName), "ends with  r = 0");
  EXPECT_THAT(outcomeOf("(1) LOOP", byValue), StartsWith("diverges"));
  EXPECT_THAT(outcomeOf("(1) LOOP", byName), StartsWith("gets stuck"));
}

TEST(Functions, ATermThatRecursDivergesAndOneThatGrowsIsOutOfFuel) {
  for (const Settings& settings : {byValue, byName}) {
    for (const char* text : {"LOOP", "1 + LOOP", "let w x = let z = 0 in x x in w w",
                             "let w f n = f f n in w w 3", "while true do x := let k = 0 in k"})
      EXPECT_THAT(outcomeOf(text, settings), StartsWith("diverges")) << text;
    for (const char* text :
         {"let w x = x x x in w w", "let w x = 1 + x x in w w", "let w f n = f f (n + 1) in w w 0"})
      EXPECT_EQ(outcomeOf(text, settings, 200), "out-of-fuel") << text;
  }
}

TEST(Functions, TheSameCallTwiceIsNoCycle) {
  EXPECT_EQ(outcomeOf("let i x = x in i i (i i) (i 1) + i (i 1)", byValue), "2");
  EXPECT_EQ(outcomeOf("let i x = x in i i (i i) (i 1) + i (i 1)", byName), "2");
}

TEST(Functions, EachCallLetAndIterationCostsOneUnitOfFuel) {
  const auto costs = [](const char* text, const Settings& settings, std::uint64_t fuel) {
    return outcomeOf(text, settings, fuel - 1) == "out-of-fuel" &&
           outcomeOf(text, settings, fuel) != "out-of-fuel";
  };
  EXPECT_TRUE(costs("(fun x -> x + x) ((fun z -> z) 1)", byValue, 2));
  EXPECT_TRUE(costs("(fun x -> x + x) ((fun z -> z) 1)", byName, 3));
  EXPECT_TRUE(costs("while (let k = x in k) < 2 do x := (fun k -> k + 1) x", byValue, 3 + 2 + 2));
}

TEST(Functions, CallsAreNotCountedAsLooping) {
  for (const bool allRuns : {false, true}) {
    for (const Style style : allStyles) {
      Terms terms;
      Diagnostics warnings;
      const TermId term = readTerm(Source("test", "x := let k = 1 in k"), terms, warnings);
      Outcomes outcomes;
      makeEvaluator(style, terms, {}, allRuns)->run(term, State(2, {}), {}, outcomes);
      EXPECT_EQ(outcomes.front().iterations, 1U);
      EXPECT_FALSE(outcomes.looped());
    }
  }
}

}  // namespace
}  // namespace impcheck
