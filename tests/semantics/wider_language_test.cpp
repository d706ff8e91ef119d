#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "support/assertions.hpp"

namespace impcheck {
namespace {

/// Such as "raised E x=1 a[2]=7 > 1 2", with the variables that are not 0, and then the output.
std::string summaryOf(const Terms& terms, const VarSet& shown, const Outcome& outcome) {
  std::string text(nameOf(outcome.ending()));
  if (outcome.ending() == Ending::Raised) text += fmt::format(" {}", nameOfRaised(terms, outcome));
  for (const Var x : outcome.halt == Halt::None ? sortedByName(terms, shown) : std::vector<Var>()) {
    const Value& value = outcome.state.valueOf(x);
    if (value.isArray()) {
      for (const auto& [index, cell] : value.array().cells())
        text += fmt::format(" {}[{}]={}", terms.name(x), index.toString(), cell.toString());
    } else if (!value.number().isZero()) {
      text += fmt::format(" {}={}", terms.name(x), value.number().toString());
    }
  }
  if (!outcome.state.io().output().empty() && outcome.isKnown()) text += " >";
  for (const Streams::Item& item : outcome.state.io().output())
    text += outcome.isKnown() ? " " + Streams::textOf(item) : "";
  if (outcome.ending() == Ending::Diverges && outcome.repeats > 0)
    text += fmt::format(" repeating {}", outcome.repeats);
  return text;
}

struct Program : Scratchpad {
  explicit Program(const std::string& text, const std::vector<std::string>& settingWords = {}) {
    for (std::size_t i = 0; i < settingWords.size(); i += 2)
      applySetting(settings, settingWords[i], settingWords[i + 1]);
    term = read(text, Sort::Com);
    initial = State(terms.nameCount(), settings);
    initial.io() = Streams({3, 4});
  }

  std::string by(Evaluator& evaluator) {
    Outcomes outcomes;
    evaluator.run(term, initial, budget, outcomes);
    std::vector<std::string> all;
    for (const Outcome& outcome : outcomes) {
      all.push_back(summaryOf(terms, freeVariables(terms, term), outcome));
      if (outcome.halt == Halt::None) fuel.push_back(outcome.iterations);
    }
    std::ranges::sort(all);
    return fmt::format("{}", fmt::join(all, " | "));
  }

  void expectOfFunctions(const std::string& expected) {
    for (const Style style : allStyles)
      EXPECT_EQ(by(*makeEvaluator(style, terms, settings)), expected)
          << nameOf(style) << ": " << text();
  }

  std::string text() const { return print(terms, term); }

  TermId term = noTerm;
  State initial;
  Budget budget;
  std::vector<std::uint64_t> fuel;
};

/// Every evaluator that can run the program gives these outcomes, for the same fuel. The input is
/// 3, 4.
void expectRuns(const std::string& text, const std::string& expected,
                const std::vector<std::string>& settings = {}) {
  Program program(text, settings);
  EXPECT_TRUE(sameTerm(program.terms, program.read(program.text(), Sort::Com), program.term))
      << program.text();
  const bool branches = isNondeterministic(program.terms, program.term);
  if (!branches) program.expectOfFunctions(expected);
  const bool hasThreads = contains(program.terms, program.term, Kind::Par);
  for (const Style style : allStyles) {
    if (hasThreads && style != Style::SmallStep) continue;
    EXPECT_EQ(program.by(*makeEvaluator(style, program.terms, program.settings, true)), expected)
        << nameOf(style) << " relation: " << text;
  }
  if (hasThreads) return;
  ConfigurationGraph fine(program.terms, program.settings, stepRules(Grain::Operator));
  EXPECT_EQ(program.by(fine), expected) << "fine steps: " << text;
  if (!branches && !program.fuel.empty()) {
    EXPECT_THAT(program.fuel, testing::Each(program.fuel.front())) << text;
  }
}

TEST(WiderLanguage, ALocalIsRestoredHoweverItsBlockEnds) {
  expectRuns("x := 1; var x := x + 1 in y := x", "final x=1 y=2");
  expectRuns("x := 1; var x := 5 in (x := 6; throw E)", "raised E x=1");
  expectRuns("x := 1; while true do var x := 5 in break", "final x=1");
  expectRuns("x := 1; (var x := 5 in halt); x := 2", "final x=1");
  expectRuns("var x := 1 in var x := x + 1 in (x := x + 1; y := x)", "final y=3");
}

TEST(WiderLanguage, ThreadsHaveTheirOwnLocals) {
  expectRuns("(var t := x in x := t + 1) par (var t := x in x := t + 1)", "final x=1 | final x=2");
  expectRuns("(var t := 1 in x := t) par (t := 5; y := t)", "final t=5 x=1 y=5");
  expectRuns("x := 1 par throw E", "raised E | raised E x=1");
}

TEST(WiderLanguage, SeveralTargetsAreAssignedAtOnce) {
  expectRuns("x := 1; y := 2; x, y := y, x", "final x=2 y=1");
  expectRuns("i := 1; i, a[i] := 2, i + 5", "final a[1]=6 i=2");
  expectRuns("a[0], a[0] := 1, 2", "final a[0]=2");
}

TEST(WiderLanguage, BuiltInFunctions) {
  expectRuns("x := -2 ^ 2; y := 2 ^ 3 ^ 2; z := 5 ^ -1; w := (-1) ^ 3",
             "final w=-1 x=-4 y=512 z=1");
  expectRuns("x := min(3, -4); y := max(3, -4); z := abs(-5); w := gcd(-12, 18)",
             "final w=6 x=-4 y=3 z=5");
  expectRuns("x := (if odd(-3) and even(0) then 1 else 1 / 0)", "final x=1");
  expectRuns("x := 2 ^ 10 ^ 10", "out-of-fuel");
  expectRuns(
      "a[1] := 7; x := let f = fun n -> (if n > 0 and not false then a[n] else abs(n)) in f 1 + f "
      "(-2)",
      "final a[1]=7 x=9");
}

TEST(WiderLanguage, ForLoopsReadTheirBoundAsTheSettingSays) {
  expectRuns("for i := 1 to 3 do s := s + i", "final i=4 s=6");
  expectRuns("for i := 3 downto 1 do print i", "final > 3 2 1");
  expectRuns("n := 2; for i := 1 to n do n := n + 1", "out-of-fuel");
  expectRuns("n := 2; for i := 1 to n do n := n + 1", "final i=3 n=4", {"for", "once"});
  expectRuns("i := 2; for i := 1 to i do for j := 1 to i do s := s + 1", "final i=3 j=3 s=3",
             {"for", "once"});
  expectRuns("do x := x + 1 while x < 3", "final x=3");
}

TEST(WiderLanguage, JumpsGoToTheInnermostLoopOfAnyKind) {
  expectRuns(
      "for i := 1 to 5 do (if i = 2 then continue else skip; if i = 4 then break else skip; print "
      "i)",
      "final i=4 > 1 3");
  expectRuns("repeat (x := x + 1; continue; y := 1) until x = 2", "final x=2");
  expectRuns("while x < 2 do (x := x + 1; while true do break; continue; y := 1)", "final x=2");
  expectRuns("do true -> (x := x + 1; if x = 2 then break else continue) od", "final x=2");
  expectRuns("x := 1; break; x := 2", "raised break x=1");
  expectRuns("while true do continue", "diverges");
}

TEST(WiderLanguage, HandlersTakeOnlyExceptions) {
  expectRuns("try throw E catch x := 1", "final x=1");
  expectRuns("try (try throw E catch F do x := 1) catch E do x := 2", "final x=2");
  expectRuns("try throw catch exception do x := 1", "final x=1");
  expectRuns("try break catch x := 1", "raised break");
  expectRuns("try throw E finally (try throw F catch x := 1)", "raised E x=1");
  expectRuns("try throw E finally throw F", "raised F");
  expectRuns("while true do try break finally x := 1", "final x=1");
  expectRuns("try halt finally x := 1", "final");
}

TEST(WiderLanguage, DividingByZeroThrowsOnlyIfAsked) {
  const std::vector<std::string> raise{"errors", "raise"};
  expectRuns("try x := 1 / 0 catch x := 2", "stuck");
  expectRuns("try x := 1 / 0 catch x := 2", "final x=2", raise);
  expectRuns("x := 1; var x := 2 in print 1 + x % 0", "raised exception x=1", raise);
  // The second loop meets the state in which the first was watched.
  expectRuns("x := 1; (try while 1 / x = 1 do x := 0 catch x := 1); while x = 1 do x := 0", "final",
             raise);
}

TEST(WiderLanguage, AssumeDropsRunsAndAssertGetsStuck) {
  expectRuns("assume false", "none");
  expectRuns("assert false", "stuck");
  expectRuns("(x := 1 [] x := 2); assume x = 2", "final x=2");
  expectRuns("havoc x; assume 0 <= x and x <= 1", "final | final x=1");
  expectRuns("(assume x = 1) par x := 1", "final x=1");
}

TEST(WiderLanguage, AllGuardsAreEvaluated) {
  expectRuns("if true -> x := 1 [] false -> x := 2 [] true -> x := 3 fi", "final x=1 | final x=3");
  expectRuns("if false -> skip fi", "stuck");
  expectRuns("if true -> skip [] 1 / 0 = 1 -> skip fi", "stuck");
  expectRuns("x := 12; y := 18; do x > y -> x := x - y [] y > x -> y := y - x od", "final x=6 y=6");
}

TEST(WiderLanguage, OutputIsPartOfEveryOutcome) {
  expectRuns("read x; read y; print x * y; print \"a\\tb\"", "final x=3 y=4 > 12 a\tb");
  expectRuns("print 1; read x; read x; read x", "stuck > 1");
  expectRuns("(print 1 [] print 2); while true do skip", "diverges > 1 | diverges > 2");
  expectRuns("(print 1 [] print 2); abort", "stuck > 1 | stuck > 2");
  Program("print 0; print 2; while true do (print 1; print 2; print 1; print 2)")
      .expectOfFunctions("diverges > 0 2 1 repeating 2");
  Program("proc p is (print 7; call p) in call p").expectOfFunctions("diverges > 7 repeating 1");
}

TEST(WiderLanguage, ArraysAreSparseAndPassedByValue) {
  expectRuns("a[10 ^ 18] := 1; a[-1] := a[10 ^ 18] + a[5]",
             "final a[-1]=1 a[1000000000000000000]=1");
  expectRuns("a := [5, 0, 7]; b := a; b[0] := 0", "final a[0]=5 a[2]=7 b[2]=7");
  expectRuns("a[0] := 1; proc p(a) is (a[0] := 2; x := a[0]) in call p(a)", "final a[0]=1 x=2");
  expectRuns("var a := [1: 4, else: 2] in (a[2] := 3; x := a[0] + a[1] + a[2])", "final x=9");
}

TEST(WiderLanguage, ProceduresRecurseAndReturn) {
  expectRuns(
      "proc f(k) is (if k <= 0 then return 1 else var t := 0 in (t := call f(k - 1); return k * "
      "t)) in r := call f(5)",
      "final r=120");
  expectRuns(
      "proc e(k) is (if k = 0 then return 1 else (k := call o(k - 1); return k)) "
      "proc o(k) is (if k = 0 then return 0 else (k := call e(k - 1); return k)) in r := call e(4)",
      "final r=1");
  expectRuns("x := 5; proc p is skip in x := call p", "final");
  expectRuns("x := 1; proc f is (try return x finally x := x + 1) in y := call f", "final x=2 y=1");
  expectRuns("proc p(v) is (while true do throw E) in try call p(1) catch x := v + 1", "final x=1");
  expectRuns("proc p(k) is call p(k + 1) in call p(0)", "out-of-fuel");
}

TEST(WiderLanguage, TheThreeKindsOfScopeGiveThreeResults) {
  const std::string text =
      "var x := 10 in proc p is r := x + 1 proc q is call p in var x := 20 in proc p is r := x + 2 "
      "in call q";
  expectRuns(text, "final r=11");
  expectRuns(text, "final r=21", {"scope", "mixed"});
  expectRuns(text, "final r=22", {"scope", "dynamic"});
  expectRuns("proc p is x := x + 1 proc q(x) is (call p; y := x) in call q(7)", "final x=1 y=7");
}

TEST(WiderLanguage, ALoopThatChangesOnlyAHiddenVariableDoesNotDiverge) {
  expectRuns(
      "proc p is (x := x + 1; if x = 20 then throw else skip) in var x := 0 in while true do call "
      "p",
      "raised exception x=20");
}

TEST(WiderLanguage, RecursionStopsAtItsLimitAndNotAtTheEndOfTheStack) {
  Program endless("proc p(k) is (call p(k + 1); skip) in call p(0)");
  endless.budget = {.fuel = UINT64_MAX, .pendingCalls = 200'000};
  endless.expectOfFunctions("out-of-fuel");
}

}  // namespace
}  // namespace impcheck
