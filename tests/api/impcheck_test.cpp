#include <gmock/gmock.h>

#include <atomic>
#include <future>
#include <impcheck/rapidcheck.hpp>
#include <locale>

#include "platform/threads.hpp"

namespace impcheck::v1 {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view falseClaim = "claim drain\n  while x > 0 do x := x - 1 === x := 0\n";

TEST(PublicInterface, HasAVersionOfThreeNumbers) {
  EXPECT_THAT(std::string(version()), testing::MatchesRegex("[0-9]+\\.[0-9]+\\.[0-9]+"));
}

TEST(PublicInterface, ReadsPrintsAndTakesApartATerm) {
  const Term loop("while (x > 0) { y += 100000000000000000000; }");
  EXPECT_EQ(loop.text(), "while x > 0 do y := y + 100000000000000000000");
  EXPECT_EQ(loop.op(), "while");
  EXPECT_EQ(loop[0], Term("x > 0"));
  EXPECT_EQ(loop[1].name(), "y");
  EXPECT_EQ(loop[1][0][1].value(), Integer("100000000000000000000"));
  EXPECT_THROW(loop[2], std::out_of_range);
  EXPECT_EQ(Term().op(), "skip");
}

TEST(PublicInterface, RunsATerm) {
  EXPECT_EQ(run(Term("y := x * x"), {{"x", -3}}).at(0).state, (State{{"x", -3}, {"y", 9}}));
  EXPECT_EQ(run(Term("-7 / 2"), {}, {.settings = {{"division", "floor"}}}).at(0).value, "-4");
  EXPECT_EQ(run(Term("x := 1 / 0")).at(0).outcome, "stuck");
  EXPECT_EQ(run(Term("while x < 9 do x := x + 1"), {}, {.fuel = 2}).at(0).outcome, "out-of-fuel");
  EXPECT_EQ(run(Term("x := 1 [] x := 2")).size(), 2U);
}

TEST(PublicInterface, GivesTheWitnessOfAFalseClaim) {
  const Report report = checkClaims(falseClaim);
  EXPECT_EQ(report.status, 1);
  EXPECT_THAT(report.json, HasSubstr(R"("x": "-1")"));
  EXPECT_THAT(report.text, HasSubstr("from     x = -1"));
}

TEST(PublicInterface, FollowsItsOptions) {
  const Report report =
      checkClaims("claim double\n  x + x === 2 * x\n", {.cases = 77, .seed = 7, .prove = false});
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(report.json, HasSubstr(R"("seed": "7")"));
  EXPECT_THAT(report.json, HasSubstr(R"("run": 77)"));
  EXPECT_THAT(report.json, HasSubstr(R"("verdict": "tested")"));
}

TEST(PublicInterface, NamesThePlaceAndCauseOfBadInput) {
  EXPECT_THAT([] { checkClaims("claim broken\n  x := === skip\n"); },
              ThrowsMessage<Error>(HasSubstr("<claims>:2:8: error: ")));
  EXPECT_THAT([] { return Term("x := "); }, ThrowsMessage<Error>(HasSubstr("<term>:1:")));
  const auto misspelt = [] { run({}, {}, {.settings = {{"division", "flor"}}}); };
  EXPECT_THAT(misspelt, ThrowsMessage<Error>(HasSubstr("floor")));
}

TEST(PublicInterface, PassesOnWarnings) {
  EXPECT_THAT(checkClaims("claim two-readings\n  while x > 0 do x := 0; y := 1 === skip\n").text,
              HasSubstr("warning: the loop ends at this `;`"));
}

TEST(PublicInterface, GivesTheSameReportOnSeveralThreads) {
  auto other = std::async(std::launch::async, [] { return checkClaims(falseClaim).json; });
  const std::string own = checkClaims(falseClaim).json;
  EXPECT_EQ(other.get(), own);
}

TEST(PublicInterface, LosesNoProofWhileOtherThreadsHoldLocks) {
  if (underAddressSanitizer) GTEST_SKIP() << "a forked child spins on the sanitizer's own locks";
  // Once a program has set a locale, making a stream takes a lock, and Z3 makes streams.
  std::atomic<bool> done = false;
  auto host = std::async(std::launch::async, [&] {
    const std::locale own(std::locale::classic(), new std::numpunct<char>);
    while (!done) std::locale::global(own);
    std::locale::global(std::locale::classic());
  });
  const auto countProofs = [] {
    int proved = 0;
    for (int i = 0; i < 25; ++i) {
      const Report report = checkClaims("claim a\n  x := x + x === x := 2 * x\n", {.cases = 20});
      proved += report.text.find("proved") != std::string::npos ? 1 : 0;
    }
    return proved;
  };
  std::vector<std::future<int>> threads(4);
  for (auto& thread : threads) thread = std::async(std::launch::async, countProofs);
  for (auto& thread : threads) EXPECT_EQ(thread.get(), 25);
  done = true;
}

State byTheReference(const Term& command, const State& state) {
  const Outcome outcome = run(command, state, {.prove = false}).at(0);
  if (outcome.outcome != "final") throw std::runtime_error(outcome.reason);
  return outcome.state;
}

TEST(OwnEvaluator, PassesIfItIsRightAndFailsWithTheSmallestProgramIfNot) {
  const Options truncating{.settings = {{"with", "division"}}, .cases = 200};
  const Report right = checkEvaluator(byTheReference, truncating);
  EXPECT_TRUE(right.passed()) << right.text;

  const auto skipsLoops = [](const Term& command, const State& state) {
    return command.op() == "while" ? state : byTheReference(command, state);
  };
  const Report wrong = checkEvaluator(skipsLoops, {.cases = 1000});
  EXPECT_EQ(wrong.status, 1);
  EXPECT_THAT(wrong.text, HasSubstr("yours"));
  EXPECT_THAT(wrong.text, testing::Not(HasSubstr("denot")));
  EXPECT_THAT(wrong.json, testing::ContainsRegex(R"("c": "while [^;"]+ do [a-z] := [01]")"));
}

/// The first value that is `bad`, shrunk as RapidCheck would.
template <class Value, class Bad>
Value smallestOf(const rc::Gen<Value>& generator, Bad bad) {
  rc::Random random;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const rc::Shrinkable<Value> drawn = generator(random.split(), 50);
    if (bad(drawn.value())) return rc::shrinkable::findLocalMin(drawn, bad).first;
  }
  throw std::runtime_error("no value was bad");
}

TEST(Generators, DrawAndShrinkTermsAndStates) {
  const auto has = [](const char* part) {
    return [part](const Term& term) { return term.text().find(part) != std::string::npos; };
  };
  EXPECT_EQ(smallestOf(commands(), has("while")).text(), "while true do skip");
  EXPECT_EQ(smallestOf(expressions({.settings = {{"with", "division"}}}), has("/")).text(),
            "0 / 0");
  EXPECT_EQ(smallestOf(conditions(), has(" and ")).op(), "and");
  const auto large = [](const State& state) { return state.contains("x") && state.at("x") > 4; };
  EXPECT_EQ(smallestOf(states(), large), (State{{"x", 5}}));
}

TEST(PublicInterface, RunsOnAStore) {
  const Store start{.arrays = {{"a", {{{2, 7}}, 1}}}, .input = {2, 9}};
  const StoreOutcome end =
      runOnStore(Term("read i; print(a[i], \"!\"); a[0] := 5; throw E"), start).at(0);
  EXPECT_EQ(end.outcome + " " + end.name, "raised E");
  EXPECT_EQ(end.store.numbers, (State{{"i", 2}}));
  EXPECT_EQ(end.store.arrays.at("a").cells, (std::map<Integer, Integer>{{0, 5}, {2, 7}}));
  EXPECT_EQ(end.store.arrays.at("a")[-3], 1);
  EXPECT_THAT(end.store.input, testing::ElementsAre(9));
  EXPECT_THAT(end.store.output, testing::ElementsAre("7", "!"));
  EXPECT_EQ(run(Term("assume false")).at(0).outcome, "none");
  EXPECT_EQ(run(Term("x := 1 / 0"), {}, {.settings = {{"errors", "raise"}}}).at(0).outcome,
            "raised");
  EXPECT_THAT([&] { runOnStore(Term("a := 1"), start); },
              ThrowsMessage<Error>(HasSubstr("number")));
  EXPECT_THAT([] { run(Term("a[0] := 1"), {{"a", 1}}); }, ThrowsMessage<Error>(HasSubstr("array")));
}

TEST(PublicInterface, TakesApartTheWiderLanguage) {
  const Term block("var x := 1 in try throw E catch E do skip");
  EXPECT_EQ(block.op(), "local");
  EXPECT_EQ(block[1].op(), "catch-named");
  EXPECT_EQ(block[1][0].name(), "E");
}

TEST(PublicInterface, ChecksAnEvaluatorOfStores) {
  const Options options{.settings = {{"with", "io, arrays, exceptions, jumps"}}, .cases = 150};
  const auto right = [](const Term& command, const Store& store) {
    return runOnStore(command, store, {.prove = false}).at(0);
  };
  const auto mute = [&](const Term& command, const Store& store) {
    StoreOutcome end = right(command, store);
    end.store.output.clear();
    return end;
  };
  const Report passed = checkStoreEvaluator(right, options);
  EXPECT_TRUE(passed.passed()) << passed.text;
  EXPECT_THAT(checkStoreEvaluator(mute, options).text, HasSubstr("c = print 0"));
  EXPECT_THAT([&] { checkEvaluator([](const Term&, State state) { return state; }, options); },
              ThrowsMessage<Error>(HasSubstr("checkStoreEvaluator")));
}

TEST(Generators, ShrinkAProgramTogetherWithItsStore) {
  const auto printsAfterReading = [](const StoreCase& tried) {
    const auto printedFrom = [&](const Store& store) {
      return runOnStore(tried.program, store, {.fuel = 20, .prove = false})[0].store.output;
    };
    return !printedFrom(tried.store).empty() &&
           printedFrom({tried.store.numbers, tried.store.arrays}).empty();
  };
  EXPECT_EQ(rc::toString(
                smallestOf(storeCases({.settings = {{"with", "io, arrays"}}}), printsAfterReading)),
            "read x; print 0\nfrom x = 0\ninput 0");
}

TEST(Generators, ShrinkAProgramTogetherWithItsState) {
  const auto loopsThrice = [](const Case& tried) {
    const auto endsWithin = [&](std::uint64_t fuel) {
      return run(tried.program, tried.state, {.fuel = fuel, .prove = false})[0].outcome == "final";
    };
    return !endsWithin(2) && endsWithin(100);
  };
  EXPECT_EQ(rc::toString(smallestOf(cases(), loopsThrice)),
            "while -2 <= x do x := x - 1\nfrom x = 0");
}

TEST(Generators, OfferTheSameShrinksToEveryCopyOfASequence) {
  rc::Seq<Term> shrinks = rc::shrinkable::immediateShrinks(expressions()(rc::Random(), 30));
  ASSERT_TRUE(shrinks.next());
  const rc::Seq<Term> copy = shrinks;
  EXPECT_GT(rc::seq::length(copy), 1U);
  EXPECT_EQ(copy, shrinks);
}

TEST(Generators, KeepTheEntryPointsOfTheFirstRelease) {
  EXPECT_EQ(detail::drawTerm(detail::Sort::Com, 1, 30, {}),
            detail::drawCase(detail::Sort::Com, 1, 30, {}).program);
  EXPECT_EQ(detail::drawState(1, {}).size(), 4U);
  EXPECT_THAT(detail::simpler(Term("total := t / 8")),
              testing::IsSupersetOf({Term("skip"), Term("total := t"), Term("total := t / 4")}));
  EXPECT_THAT(detail::simpler(State{{"n", 8}}), testing::IsSupersetOf({State{}, State{{"n", 4}}}));
}

TEST(Generators, ServeAProperty) {
  setenv("RC_PARAMS", "seed=1", 1);  // NOLINT(concurrency-mt-unsafe): no other thread runs
  EXPECT_TRUE(rc::check([] {
    const Term command = *commands();
    const State state = *states();
    RC_ASSERT(Term(command.text()) == command);
    RC_ASSERT(run(command, state, {.fuel = 100, .prove = false}).size() == 1U);
  }));
}

}  // namespace
}  // namespace impcheck::v1
