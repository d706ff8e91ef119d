#include <fmt/format.h>

#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "support/read_back.hpp"

namespace impcheck {
namespace {

/// What a program prints on the input 1, 2, 3, and how it ends unless that is normally. Its
/// canonical form must be read as the same term.
std::string outputOf(const std::string& text, const Settings& settings = {}) {
  Terms terms;
  Diagnostics warnings;
  const TermId term = readTerm(Source("text", text), terms, warnings, {.settings = settings});
  const std::string printed = print(terms, term);
  EXPECT_TRUE(sameTerm(terms, term, readTerm(Source("printed", printed), terms, warnings)))
      << printed;
  State initial(terms.nameCount(), settings);
  initial.io() = Streams({1, 2, 3});
  Outcomes outcomes;
  makeEvaluator(Style::BigStep, terms, settings, true)->run(term, initial, Budget(), outcomes);
  std::vector<std::string> words;
  for (const Outcome& outcome : outcomes) {
    for (const Streams::Item& item : outcome.state.io().output())
      words.push_back(Streams::textOf(item));
    if (outcome.ending() != Ending::Final) words.emplace_back(nameOf(outcome.ending()));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

/// `f` prints and returns its argument, and `g` counts up `x` and returns it.
std::string withCalls(const std::string& text, const Settings& settings = {}) {
  return outputOf("int x; fun f(n) { print n; return n } fun g() { x++; return x }\n" + text,
                  settings);
}

TEST(Effects, HappenFromLeftToRight) {
  EXPECT_EQ(withCalls("print f(1) - f(2) * f(f(3))"), "1 2 3 3 -5");
  EXPECT_EQ(withCalls("print x + g() * 10 + x * 100"), "110");
  EXPECT_EQ(withCalls("a[x] := g(); print(a[0], a[1])"), "1 0");
  EXPECT_EQ(withCalls("y, a[g()] := x, g(); print(y, a[1])"), "1 2");
  EXPECT_EQ(withCalls("print 1 / x + f(1)"), "stuck");
  EXPECT_EQ(outputOf("print read() - read() * read()"), "-5");
  EXPECT_EQ(outputOf("int a[2]; fun g() { a[0] := 5 } fun f(b, n) { print b[0] } f(a, g())"), "0");
}

TEST(Effects, HappenOnlyIfTheirValueIsNeeded) {
  EXPECT_EQ(withCalls("if f(0) > 0 and f(1) > 0 or f(2) > 0 or f(3) > 0 then print 9"), "0 2 9");
  EXPECT_EQ(withCalls("if f(0) > 0 and f(1) > 0 then print 9", {.strictLogic = true}), "0 1");
  EXPECT_EQ(withCalls("print (if x = 0 then f(1) else f(2))"), "1 1");
}

TEST(Effects, OfAGuardHappenInEachRound) {
  EXPECT_EQ(withCalls("while (g() < 4) { if (x == 2) { continue } print x }"), "1 3");
  EXPECT_EQ(withCalls("repeat print x; continue until g() = 2"), "0 1");
  EXPECT_EQ(withCalls("do { int x := 7; print x; continue } while g() < 2"), "7 7");
  EXPECT_EQ(withCalls("do f(x) < 2 -> x++ [] f(7) < 0 -> skip od"), "0 7 1 7 2 7");
  EXPECT_EQ(withCalls("for i := f(1) to f(2) do continue"), "1 2 2 2");
  EXPECT_EQ(withCalls("for i := f(1) to f(2) do continue", {.forOnce = true}), "1 2");
}

TEST(Effects, UseNamesThatTheTextLacks) {
  EXPECT_EQ(withCalls("tmp1 := 5; print f(1) + tmp1"), "1 6");
  Diagnostics warnings;
  const Claim claim = readClaims(Source("text", "claim a\nif read() > 0 then c else skip === skip"),
                                 {}, warnings)[0];
  ASSERT_EQ(claim.where.size(), 1U);
  EXPECT_EQ(print(claim.terms, claim.where[0].left.term), "tmp1");
  EXPECT_EQ(print(claim.terms, claim.where[0].right.term), "c");
}

TEST(SteppedLoops, ContinueGoesToTheStep) {
  EXPECT_EQ(outputOf("for (int i = 0; i < 3; i++) { if (i == 1) continue; print i; }"), "0 2");
  EXPECT_EQ(outputOf("for (i = 0; i < 2; i++) { int i = 7; print i; continue; }"), "7 7");
  EXPECT_EQ(outputOf("for (i = 0; i < 2; i++) { try { continue; } finally { print i; } }"), "0 1");
  EXPECT_EQ(outputOf("n := 2; for (n) { for (n) { print n }; n++ }"), "2 2 3 3 3");
}

TEST(ResultParameters, AreCopiedHoweverTheBodyReturns) {
  EXPECT_EQ(
      outputOf("procedure p(n; q, r) begin if n = 0 then return end; p(n - 1; r, q); q := q + n "
               "end; p(3; x, a[1]); print(x, a[1])"),
      "4 2");
  EXPECT_EQ(outputOf("proc p(res a) is a[1] := 5 end; p(b); print b[1]"), "5");
}

TEST(Calls, AreChecked) {
  expectOutcomes(
      {{"proc p(x) is skip in call p(1, 2)", "1:27: `p` takes 1 argument, but this call has 2"},
       {"x := 1; y := fact(x)", "1:14: unknown procedure `fact`"},
       {"(proc p is skip in skip); call p", "1:32: unknown procedure `p`; its declaration"},
       {"while true do proc p is break in call p", "1:25: `break` cannot leave the body"},
       {"fun p() {} fun p() {} p()", "1:16: there is a procedure named `p` already"},
       {"proc p(res y) is skip in call p(1)", "1:31: expected a variable to take this result"},
       {"x, y, x := 1, 2, 3", "1:7: `x` is assigned twice at once"}});
  EXPECT_THAT(readBack("fun f(n) { t := n; if n > 0 then f(n - 1) } f(1)"),
              testing::HasSubstr("| `t` is global, so `f` shares it with its recursive calls"));
  EXPECT_THAT(readBack("fun f(n) { t := n } f(1)"), testing::Not(testing::HasSubstr("|")));
}

TEST(Arrays, AreInferredThroughAssignmentsAndParameters) {
  EXPECT_EQ(outputOf("fun f(u) { g(u) } fun g(v) { print v[1] } a := [4, 5]; b := a; f(b)"), "5");
  EXPECT_EQ(outputOf("{ var b; b[0] := 1 }; print b[0]"), "0");
  Diagnostics warnings;
  Claim claim =
      readClaims(Source("text", "program copy = c := b\nclaim a\ncopy; b := a === a[0] := 1"), {},
                 warnings)[0];
  EXPECT_TRUE(claim.terms.isArray(claim.terms.intern("c")));
  EXPECT_FALSE(contains(claim.terms, claim.statement.left, Kind::Assign));
}

TEST(Arrays, AreNoNumbers) {
  expectOutcomes({{"x := a + 1; a[0] := 1", "1:6: `a` is an array, but is used as a number"},
                  {"a[0] := 1; print a", "1:18: `a` is an array, but is used as a number"},
                  {"a[0] := 1; read a", "1:12: `a` is an array, but is used as a number"},
                  {"a[0] := 1; a := 2", "1:12: expected an array for `a`"},
                  {"proc p(v) is v[0] := 1 in call p(3)", "1:32: expected an array for `p`"}});
  EXPECT_THAT(readBackClaim("assume a > 0\nskip === a[0] := 1"),
              testing::StartsWith("2:8: `a` is an array"));
  EXPECT_THAT(readBackClaim("given a: Var\na[0] := 1 === skip"),
              testing::StartsWith("3:1: `a` is a metavariable"));
}

TEST(Arrays, HaveTheirDeclaredLength) {
  EXPECT_EQ(outputOf("int a[2]; a[1] := 1; print a[1]; print a[2]"), "1 stuck");
  EXPECT_EQ(outputOf("int a[2]; { int a[3] = {1, 2, 3}; print a[2] } a[-1] := 1"), "3 stuck");
  EXPECT_EQ(outputOf("fun f(i) { a[i] := 1; print i } x := 1; array a[2]; f(1); f(2)"), "1 stuck");
  EXPECT_EQ(outputOf("int a[2]; fun f(a) { print a[5] } f(a)"), "0");
}

}  // namespace
}  // namespace impcheck
