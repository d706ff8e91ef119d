#include "semantics/runtime/state.hpp"

#include <gtest/gtest.h>

#include "language/lowering/translation.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/execution.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {
namespace {

TEST(Values, ShareAnArrayUntilOneChanges) {
  Value first;
  first.setCell(2, 7, {});
  Value second = first;
  EXPECT_EQ(&first.array(), &second.array());
  second.setCell(2, Integer::power(2, 100), {});
  EXPECT_EQ(first.array()[2], 7);
  EXPECT_EQ(second.array()[2], Integer::power(2, 100));
  EXPECT_EQ(second.array()[3], 0);
}

TEST(Values, AreComparedByWhatTheyHold) {
  Value cleared;
  cleared.setCell(1, 1, {});
  for (const Integer& number : {Integer(), Integer(-1), Integer::none(), Integer::power(2, 100)}) {
    EXPECT_FALSE(Value(number).isArray());
    EXPECT_NE(cleared, Value(number));
  }
  cleared.setCell(1, 0, {});
  EXPECT_EQ(cleared, Value());
  EXPECT_EQ(cleared.hash(), Value().hash());
  EXPECT_NE(cleared, Value(Array(1), {}));
  EXPECT_EQ(Value(Integer::power(2, 100)), Value(Integer::power(2, 100)));
}

TEST(StateTables, TellStatesApartByTheirArraysAndStreams) {
  const State plain(1, {});
  State withArray = plain;
  withArray.slots()[0] = Value(Array(1), {});
  State reading = plain;
  reading.io() = Streams({4});
  State printed = reading;
  printed.io().print(printed.io().read().value());
  EXPECT_EQ(reading.io().unread().size(), 1U);
  EXPECT_FALSE(printed.io().read().has_value());

  StateTable table;
  const std::vector<State> states{plain, withArray, reading, printed};
  for (int round = 0; round < 2; ++round) {
    for (std::uint32_t i = 0; i < states.size(); ++i) {
      ASSERT_EQ(table.intern(states[i]), StateId{i});
      State loaded = printed;
      table.load(StateId{i}, loaded);
      EXPECT_EQ(loaded, states[i]);
    }
  }
}

TEST(Executions, SeeACycleThroughOutputButNotThroughInput) {
  const auto haltOf = [](bool reads) {
    State initial(1, {});
    initial.io() = Streams(std::vector<Integer>(1000));
    const Budget budget;
    Outcomes outcomes;
    Execution run({});
    run.start(initial, budget, outcomes);
    while (run.iterate(0)) {
      run.io().print("again");
      if (reads) run.io().read();
    }
    return outcomes.front().halt;
  };
  EXPECT_EQ(haltOf(false), Halt::Cycle);
  EXPECT_EQ(haltOf(true), Halt::Fuel);
}

TEST(Completions, ABreakEndsTheInnermostLoopOrElseTheRun) {
  const Construct row = Construct(Kind(Kind::firstDerived), "test", Sort::Com, "test $x")
                            .in(Family::Loop | Family::Abrupt);
  const std::vector<std::tuple<std::string_view, Ending, int>> programs{
      {"x := 1; break; x := 2", Ending::Raised, 1},
      {"(while true do ((x := x + 1; break); x := 9)); x := x + 1", Ending::Final, 2},
      {"while x < 3 do ((while true do (break; while true do skip)); x := x + 1)", Ending::Final,
       3},
      {"loop true do (x := x + 1; if x = 4 then break) step x := x + 2", Ending::Final, 4}};
  for (const auto& [text, ending, x] : programs) {
    const Template program(row, text);
    Terms terms = program.terms();
    for (const auto& [style, asSet] : {std::pair(Style::BigStep, false),
                                       {Style::SmallStep, false},
                                       {Style::Denotational, false},
                                       {Style::Denotational, true}}) {
      Outcomes outcomes;
      makeEvaluator(style, terms, {}, asSet)->run(program.root(), State(1, {}), {}, outcomes);
      ASSERT_EQ(outcomes.size(), 1U) << text;
      EXPECT_EQ(outcomes.front().ending(), ending) << text << " in " << nameOf(style);
      EXPECT_EQ(outcomes.front().state[Var{}], x) << text << " in " << nameOf(style);
    }
  }
}

}  // namespace
}  // namespace impcheck
