#include "semantics/runtime/state_text.hpp"

#include <gtest/gtest.h>

#include "language/messages/diagnostic.hpp"

namespace impcheck {
namespace {

/// The state in canonical form, or the error in it.
std::string stateReadFrom(const std::string& text, bool naturals = false) {
  Terms terms;
  std::string read;
  try {
    for (const auto& [variable, value] : readState(Source("state", text), terms, naturals)) {
      EXPECT_EQ(valueOfText(textOf(value)), value) << text;
      read += terms.name(variable) + textOf(value);
    }
  } catch (const InputError& error) {
    return error.diagnostics().front().message;
  }
  return read;
}

TEST(StateText, SpellingsOfNumbers) {
  for (const std::string text :
       {"x=3,y=-4", "{x → 3, y → −4}", "[x ↦ 3, y ↦ -4]", "x |-> 3 y |-> -4", "x := 03; y := –4"})
    EXPECT_EQ(stateReadFrom(text), "x3y-4") << text;
}

TEST(StateText, SpellingsOfArrays) {
  for (const std::string text : {"a=[5,0,7],x=1", "a[2]=7,x=1,a[0]=5", "a=[5],a[2]=7,x=1",
                                 "[a ↦ [0: 5, 2: 7], x ↦ 1]", "a=[5,0,7,0,else:0],b=[],x=1"})
    EXPECT_EQ(stateReadFrom(text), "a[5, 0, 7]x1") << text;
  EXPECT_EQ(stateReadFrom("a[-1]=2,a[1000000000000000000000]=3"),
            "a[-1: 2, 1000000000000000000000: 3]");
  EXPECT_EQ(stateReadFrom("a=[0,1,2,else:1]"), "a[0, 1, 2, else: 1]");
  EXPECT_EQ(stateReadFrom("a=[-1,-2:3,else:-1]"), "a[-2: 3, else: -1]");
}

TEST(StateText, MistakesAreNamed) {
  EXPECT_EQ(stateReadFrom("a=[1],a[0]=2"), "`a[0]` is given two values");
  EXPECT_EQ(stateReadFrom("a=[1],a=[]"), "`a` is given two values");
  EXPECT_EQ(stateReadFrom("a=1,a[0]=2"), "`a` is a number, so it has no cells");
  EXPECT_EQ(stateReadFrom("a[0]=2,a=1"), "`a` is an array; give it as [5,0,7], or cell by cell");
  EXPECT_EQ(stateReadFrom("a=[-1]", true), "under `numbers nat`, no variable is negative");
}

TEST(StateText, CellsLeaveOutThoseLikeTheRest) {
  using Cells = std::vector<std::pair<std::string, std::string>>;
  EXPECT_EQ(cellsOf("[5, 0, 7]"), (Cells{{"0", "5"}, {"2", "7"}}));
  EXPECT_EQ(cellsOf("[0, 1, 2, else: 1]"), (Cells{{"0", "0"}, {"2", "2"}, {"else", "1"}}));
  EXPECT_EQ(cellsOf("[]"), Cells());
}

}  // namespace
}  // namespace impcheck
