#include "support/read_back.hpp"

#include <fmt/core.h>

namespace impcheck {
namespace {

TEST(WiderSpellings, NewWordsAreStillVariables) {
  for (const std::string word :
       {"print", "write",  "read",  "input",  "min",  "for",  "to",  "try",
        "catch", "handle", "throw", "return", "call", "proc", "def", "local",
        "bool",  "array",  "halt",  "assume", "in",   "is"}) {
    const std::string text = fmt::format("{0} := 1; x := {0} + 1", word);
    EXPECT_EQ(readBack(text), text);
  }
  expectReadings({{"let max = fun x -> x in max (max 2)", "let max = fun x -> x in max (max 2)"},
                  {"let free = fun x -> x in free 2", "let free = fun x -> x in free 2"}});
}

TEST(WiderSpellings, InputAndOutput) {
  expectReadings(
      {{"write x; writeln(y); output (x + 1) * 2", "print x; print y; print (x + 1) * 2"},
       {"println(\"a\\n\", x); y := 1", "print \"a\\n\"; print x; y := 1"},
       {"WRITE('it is ', x)", "print \"it is \"; print x"},
       {"input x, y; read(z); w := input()", "read x; read y; read z; read w"},
       {"read a[i]", "var tmp1 := 0 in (read tmp1; a[i] := tmp1)"},
       {"print(-x)", "print (-x)"},
       {"x := 1; return", "x := 1; halt"},
       {"return x + 1", "print x + 1; halt"}});
  expectOutcomes({{"k := input; print k", "read k; print k | `input` is read as the next number"},
                  {"k := input", "k := input | `input` is a variable that is never assigned"}});
  expectReadings({{"input := 3; k := input; print k", "input := 3; k := input; print k"}});
}

TEST(WiderSpellings, Headers) {
  expectReadings(
      {{"program N; x := 1", "x := 1"},
       {"program N(x, y); x := y", "x := y"},
       {"program var x, y : nat; b : bool; begin x := y end.", "x := 0; y := 0; b := 0; x := y"}});
  Diagnostics warnings;
  const Claim claim =
      readClaims(Source("text", "program N pre x > 0 pre y > 0 post x > y is x := x + y end"), {},
                 warnings)[0];
  EXPECT_EQ(claim.name, "N");
  EXPECT_EQ(print(claim.terms, claim.statement), "{x > 0 and y > 0} x := x + y {x > y}");
}

TEST(WiderSpellings, EveryKindOfProcedure) {
  for (const std::string text : {
           "proc f(n) is (print n; return n) in y := call f(1)",
           "proc f(n) is print n; return n in y := f(1)",
           "procedure f(n) is print n; return n end; y := f(1)",
           "fun f(n) { print n; return n } y := f(1)",
           "function f(n) = print n; return n.\ny := f (1)",
           "def f(n):\n  print(n)\n  return n\ny = f(1)",
           "y = f(1);\nint f(int n) { print(n); return n; }",
           "function f(n : integer) : integer;\nbegin print n; return n end;\nbegin y := f(1) end.",
       }) {
    EXPECT_EQ(readBack(text), "proc f(n) is (print n; return n) in y := call f(1)") << text;
  }
  expectReadings(
      {{"fun main() { print 1 }", "proc main is print 1 in call main"},
       {"fun f(n) local t { t := n } f(1)", "proc f(n) is (var t := 0 in t := n) in call f(1)"},
       {"fun f(f) = f + 1\nf := f(f)", "proc f(f) is return f + 1 in f := call f(f)"},
       {"(fun gcd(a, b) { return a } x := gcd(1, 2)); y := gcd(1, 2)",
        "(proc gcd(a, b) is return a in x := call gcd(1, 2)); y := gcd(1, 2)"},
       {"begin var x := 1; proc p is x := 2; proc q is call p\ncall q end; skip",
        "var x := 1 in (proc p is x := 2 proc q is call p in call q); skip"}});
}

TEST(WiderSpellings, ASpellingReachesIntoLists) {
  Terms terms;
  Diagnostics warnings;
  const TermId term =
      readTerm(Source("text", "proc p is if true -> skip fi in call p"), terms, warnings);
  Spelling spelling;
  spelling.procedure = Notation("def $1($2): $3");
  spelling.invocation = Notation("$1($2)");
  spelling.arm = Notation("$1 => $2");
  EXPECT_EQ(print(terms, term, spelling), "def p(): (if true => skip fi) in call p()");
}

TEST(WiderSpellings, LocalsMayStandBeforeTheBodyOfAProcedure) {
  for (const std::string header : {"procedure p;\nvar t;\n", "procedure p is\n  var t;\n"}) {
    EXPECT_EQ(readBack(header + "begin\n  if odd t then t := +1\nend;\ncall p"),
              "proc p is (var t := 0 in (if odd(t) then t := 1 else skip)) in call p");
  }
}

TEST(WiderSpellings, ResultParameters) {
  expectReadings(
      {{"proc p(val x, res y) is y := x end; p(1, z)",
        "proc p(x) is (var y := 0 in (y := x; return y)) in z := call p(1)"},
       {"procedure p(x; y) begin t := x; y := t end; p(1; z)",
        "proc p(x) is (var t := 0 in (var y := 0 in (t := x; y := t; return y))) in z := call "
        "p(1)"}});
}

TEST(WiderSpellings, Loops) {
  for (const std::string text :
       {"for (i = 0; i < n; i++) { s += i; }", "for i := 0, i < n, i := i + 1 do s := s + i od",
        "for (i = 0; i < n; ++i) s = s + i;"}) {
    EXPECT_EQ(readBack(text), "i := 0; while i < n do (s := s + i; i := i + 1)") << text;
  }
  for (const std::string text :
       {"for i = 1 to n do a := 1; b := 2 endfor", "for i := 1 upto n do { a := 1; b := 2 }",
        "FOR i FROM 1 TO n DO a := 1; b := 2 END FOR", "for i := 1 to n:\n  a := 1\n  b := 2"}) {
    EXPECT_EQ(readBack(text), "for i := 1 to n do (a := 1; b := 2)") << text;
  }
  expectReadings({{"for (;;) { continue; }", "while true do continue"},
                  {"for (; i < n; i++) { if (i == 1) continue; }",
                   "while i < n do ((if i = 1 then (i := i + 1; continue) else skip); i := i + 1)"},
                  {"do { x--; } while (x > 0);", "do x := x - 1 while x > 0"},
                  {"repeat x++ until x > 3 end; y := 1", "repeat x := x + 1 until x > 3; y := 1"},
                  {"while x > 0 do repeat x-- until x < 3 end",
                   "while x > 0 do (repeat x := x - 1 until x < 3)"},
                  {"while x > 0 do od", "while x > 0 do skip"},
                  {"if x > 0 then else x := 1 fi", "if x > 0 then skip else x := 1"}});
}

TEST(WiderSpellings, DeclarationsInBracketsAreLocal) {
  expectReadings(
      {{"int a = 1; { int a = 2; b = a; } int b;", "a := 1; (var a := 2 in b := a); b := 0"},
       {"newvar x in y := x", "var x := 0 in y := x"},
       {"let x = 1, y = 2 in z := x; z := y end", "var x := 1 in (var y := 2 in (z := x; z := y))"},
       {"while x > 0 do x := 0; bool b; x := b od",
        "while x > 0 do (x := 0; var b := 0 in x := b)"},
       {"let x = 1 in x + 1", "let x = 1 in x + 1"}});
}

TEST(WiderSpellings, EveryKindOfHandler) {
  for (const std::string text : {
           "try x := 1; throw E catch E do (x := 2; y := 3)",
           "try { x := 1; throw E } catch (E) { x := 2; y := 3 }",
           "try x := 1; raise E catch E => x := 2; y := 3 endtry",
           "begin x := 1; raise E handle E: x := 2; y := 3 end",
           "try:\n  x = 1\n  raise E\nexcept E:\n  x = 2\n  y = 3",
       }) {
    EXPECT_EQ(readBack(text), "try (x := 1; throw E) catch E do (x := 2; y := 3)") << text;
  }
  expectReadings(
      {{"try throw catch x := 1 finally y := 2", "try (try throw catch x := 1) finally y := 2"},
       {"try try throw catch throw catch skip", "try (try throw catch throw) catch skip"},
       {"try throw Done catch Done do skip", "try throw Done catch Done do skip"}});
}

TEST(WiderSpellings, AnyValue) {
  expectReadings(
      {{"havoc x, y; x := *; x := ?; x := nondet()", "havoc x; havoc y; havoc x; havoc x; havoc x"},
       {"if (*) x := 1 else x := 2", "x := 1 [] x := 2"},
       {"while * do x++", "do true -> x := x + 1 [] true -> break od"},
       {"x := a || y := b", "x := a par y := b"},
       {"x := 1 or y := 2", "x := 1 [] y := 2"}});
}

TEST(WiderSpellings, TruthValuesAndNumbers) {
  expectReadings({{"b := x < y; c := true", "b := (if x < y then 1 else 0); c := 1"},
                  {"if x > 0 then x else 0 - x", "(if x > 0 then x else 0 - x)"}});
  const std::string warning = " | a number is used as a condition";
  expectOutcomes({{"if b then x := 1 else if !b then x := 2 fi",
                   "if b != 0 then x := 1 else (if b = 0 then x := 2 else skip)" + warning},
                  {"x := a || b", "x := (if a != 0 or b != 0 then 1 else 0)" + warning},
                  {"bool b; b = !b;", "b := 0; b := (if b = 0 then 1 else 0)" + warning},
                  {"while (n) n = n - 1;", "while n != 0 do n := n - 1" + warning}});
  EXPECT_EQ(readBackClaim("if b then c else skip === if !b then skip else c"),
            "if b then c else skip === if not b then skip else c");
  EXPECT_THAT(readBackClaim("read b; if !b then x := 1 else skip === skip"),
              testing::StartsWith("read b; if b = 0 then x := 1 else skip === skip" + warning));
}

TEST(WiderSpellings, CommentsThatCouldBeCode) {
  expectReadings({{"while n # 0 do n := n - 1", "while n != 0 do n := n - 1"},
                  {"while n > 0 # until it is 0\ndo n := 0", "while n > 0 do n := 0"},
                  {"x := 1 -- the first", "x := 1"},
                  {"x := 1 -- the end", "x := 1"},
                  {"x := 1 -- one\n; y := 2; -- two", "x := 1; y := 2"},
                  {"x := 1; --n;\n-- n\ny := 2", "x := 1; n := n - 1; y := 2"},
                  {"x := 1 {- a {b} -}", "x := 1"}});
  expectOutcomes({{"x := 1 -- one", "x := 1 - (-one) | `--` is read as two minus signs"}});
  EXPECT_EQ(readBackClaim("{-x > 0} skip {- x > 0}"), "{-x > 0} skip {-x > 0}");
}

TEST(WiderSpellings, Assertions) {
  const Rows rows{{"{∃ m, x = 2m} skip {forall i j, i < j ==> i != j}",
                   "{exists m. x = 2 * m} skip {forall i. forall j. i < j => i != j}"},
                  {"⊨ {x > 0 <-> y > 0} skip {⇓ x ≮ y₀}",
                   "[(x > 0 => y > 0) and (y > 0 => x > 0)] skip [x >= y0]"},
                  {"{P[x + 1/x]} x := x + 1 {P}", "{P[x |-> x + 1]} x := x + 1 {P}"},
                  {"{(x > 0)[n/x]} x := a[n/2] {true}", "{(x > 0)[x |-> n]} x := a[n / 2] {true}"},
                  {"{true} while x < call invariant true do skip {true}",
                   "{true} while x < call invariant true do skip {true}"},
                  {"[true] x := y[x = y]", "[true] x := y [x = y]"},
                  {"{true} for i := 1 to n inv i > 0 variant n - i do skip {true}",
                   "{true} for i := 1 to n invariant i > 0 variant n - i do skip {true}"},
                  {"{true} do invariant x >= 0 x > 0 -> x-- od {true}",
                   "{true} do invariant {x >= 0} x > 0 -> x := x - 1 od {true}"},
                  {R"($\{x \leq y_{1}\}~\mathbf{skip} & \quad \{\neg (x > \texttt{y\_1})\}$)",
                   "{x <= y_1} skip {not (x > y_1)}"}};
  for (const auto& [text, expected] : rows) EXPECT_EQ(readBackClaim(text), expected) << text;
  expectReadings({{"(\\neg. neg + 1) 2", "(fun neg -> neg + 1) 2"}});
}

TEST(WiderSpellings, LatexInOneClaimLeavesTheOthersAlone) {
  Diagnostics warnings;
  const std::vector<Claim> claims = readClaims(
      Source("text", "claim a\n  ~(x > 0) & true === false\nclaim b\n  $x := 1~\\equiv & skip$"),
      {}, warnings);
  EXPECT_EQ(print(claims[0].terms, claims[0].statement), "not (x > 0) and true === false");
  EXPECT_EQ(print(claims[1].terms, claims[1].statement), "x := 1 === skip");
}

TEST(WiderSpellings, AssumeIsAClauseOnlyOutsideTheStatement) {
  EXPECT_EQ(readBackClaim("assume x > 0\n(assume y > 0) === skip;\nassume y > 0"),
            "(assume y > 0) === skip; assume y > 0");
  EXPECT_EQ(readBackClaim("{true}\nx := 1\nassume y > 0\n{y > 0}"),
            "{true} x := 1; assume y > 0 {y > 0}");
  for (const std::string statement :
       {"x := 1 === x := 1", "{true} skip {true}", "terminates (skip)"}) {
    EXPECT_THAT(readBackClaim(statement + "\nassume x > 0"),
                testing::StartsWith("3:1: clauses go before the statement"));
  }
  EXPECT_THAT(readBackClaim("assume x > 0; skip === skip"), testing::HasSubstr("in parentheses"));
}

TEST(WiderSpellings, WhatIsUnsupportedIsRefusedByName) {
  expectOutcomes({{"x := 1.5", "1:6: the language has no floats"},
                  {"x := 1; float y;", "1:9: the language has no floats"},
                  {"s := \"a\"", "1:6: the language has no strings as values"},
                  {"print(\"a\" + x)", "1:7: the language has no strings as values"},
                  {"x := 1; *p := 1", "1:9: the language has no pointers"},
                  {"x := &y", "1:6: the language has no pointers"},
                  {"x := malloc(4)", "1:6: the language has no pointers"},
                  {"int x; spawn { x = 1; }", "1:8: the language has no threads by `spawn`"},
                  {"int t; t = spawn { t = 1; };", "1:12: the language has no threads by `spawn`"},
                  {"x := y++", "1:7: `++` cannot stand inside an expression"},
                  {"x = y = 0;", "1:7: an assignment has no value"},
                  {"x := 1; goto l", "1:9: expected a command, but found `goto`; the language has"},
                  {"x := 1; x", "1:9: expected a command, but found `x`; assign to it"}});
}

}  // namespace
}  // namespace impcheck
