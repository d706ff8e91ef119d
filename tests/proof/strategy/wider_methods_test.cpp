// The prover on each family of the wider language.

#include <gmock/gmock.h>

#include "proof/strategy/near_miss.hpp"
#include "proof/strategy/prover.hpp"
#include "proof/strategy/recurrence.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

std::vector<NearMissExample> widerExamples() {
  const std::string scopes =
      "var x := 10 in proc p is r := x + 1 proc q is call p in var x := 20 in proc p is r := x + 2 "
      "in call q === r := ";
  return {
      {"UnusedLocal", "given x: Var, a: Aexp, c: Com\nwhere x notin @(c)\nvar x := a in c === c",
       "FV", "MOD"},
      {"LocalUnderAThrow",
       "set with @\ngiven c: Com\nwhere t notin FV(c)\nvar x := 1 in c === var t := x in (x := 1; "
       "c; x := t)",
       "locals", "exceptions"},
      {"LocalsAreSet", "set unset stuck\nterminates (var @ := 1 in y := x)", "x", "z"},
      {"PremiseUnderALocal", "given c, d: Com\nsuppose c @ d\nvar x := 1 in c === var x := 1 in d",
       "===", "[="},
      {"CoincidingTargets", "given x, y: Var\n@x, y := 1, 2 === y, x := 2, 1", "where x != y\n",
       ""},
      {"Power", "assume n >= @\nx ^ (n + 1) === x * x ^ n", "0", "-1"},
      {"Gcd", "gcd(2 * y - x, abs(y)) === gcd(x, @)", "y", "x - 1"},
      {"Euclid",
       "assume x >= @ and y >= 0\nobserve x\nwhile y != 0 do x, y := y, x % y === x := gcd(x, y)",
       "0", "-1"},
      {"LazyConditional", "(if y = 0 then 0 else x / y) * 0 === 0 * (if y @ 0 then 0 else 1 / y)",
       "=", "<"},
      {"ForOnce", "set for @\nterminates (for i := 1 to n do n := n + 1)", "once", "each"},
      {"ContinueInAFor", "terminates (for i := 1 to n do (@continue))", "", "i := i - 1; "},
      {"BreakInARepeat", "repeat (x := x + 1; @) until x > 5 === x := x + 1", "break", "continue"},
      {"UnfoldingWithJumps",
       "set with @\ngiven b: Bexp, c: Com\nwhile b do c === if b then (c; while b do c) else skip",
       "exceptions", "jumps"},
      {"HaltSkipsFinalizers", "try (x := 1; halt) finally x := 2 === x := @", "1", "2"},
      {"NamesOfExceptions", "set with exceptions\ngiven c: Com\ntry c catch E do throw @ === c",
       "E", "F"},
      {"FinalizerKeepsAName",
       "set with exceptions\ngiven c, d: Com\n(try c finally (try d catch @)) === try c finally "
       "(try (try d catch skip) catch abort)",
       "skip", "throw"},
      {"RaisedIsNotFinal", "@", "{true} x := 1; throw {false}", "[true] x := 1; throw [true]"},
      {"RaisedBreaksTermination", "terminates (try throw E catch @ do skip)", "E", "F"},
      {"RaisedModuloTermination", "modulo termination\nif x > 0 then @ else y := 2 === y := 2",
       "throw", "skip"},
      {"ErrorsRaise", "set errors @\nterminates (try x := 1 / y catch skip)", "raise", "stuck"},
      {"GuardThatThrows",
       "set errors raise\n[x >= 0] try while 6 / x > -1 do x := x - 1 catch @ [x = 0]", "skip",
       "x := 1"},
      {"HavocIsOnto", "havoc x; x := @ === havoc x", "3 - x", "3 * x"},
      {"HavocOfNaturals", "set numbers @\nhavoc x; x := x + 1 === havoc x", "int", "nat"},
      {"HavocUnderAQuantifier", "x := 4 * y [= havoc x; x := @ * x", "2", "3"},
      {"HavocInALoop", "terminates (while x < 99 do (havoc y; assume y @ 0; x := x + y))", ">",
       ">="},
      {"DroppedIsNoOutcome", "(assume x > 0) [] @ === skip", "skip", "assume x < 0"},
      {"DroppedDoesNotDiverge", "terminates (while true do assume @)", "false", "true"},
      {"NoOutcomeIsNotOne", "deterministic ((x := 1 [] x := 2); assume x = @)", "1", "3"},
      {"GuardsAreAllEvaluated", "if true -> skip [] @ -> skip fi === skip", "x > 0", "1 / x > 0"},
      {"GuardedLoop", "terminates (do x > 0 -> x := x - 1 [] y > 0 -> (y := y - @; x := x + 5) od)",
       "1", "0"},
      {"OutputOfAStuckRun", "print 1; abort === print @; abort", "1", "2"},
      {"TextIsNoNumber", "print \"7\"; print \"a\" === print 7; print \"@\"", "a", "b"},
      {"OutputBeforeDivergence",
       "print 1; while true do skip === print @; while true do x := x + 1", "1", "2"},
      {"EndlessOutput",
       "i := 0; while true do (print i; i := i + 1) === i := 1; while true do (print i - @; i := i "
       "+ 1)",
       "1", "2"},
      {"EndlessOutputOfALaw", "set with @\ngiven c, d: Com\nwhile true do c === while true do d",
       "locals", "io"},
      {"OutputAfterALoop",
       "print 1; (while x @ 0 do x := x - 1) === (while x > 0 do x := x - 1); print 1", ">", "!="},
      {"UnreadInput", "observe y\nread x; read y === read z; @", "read y", "read y; read z"},
      {"ReadMayGetStuck", "@", "{true} read x {true}", "[true] read x [true]"},
      {"EqualArrays", "a[i] := @ === skip", "a[i]", "a[j]"},
      {"StoresUnderAMetavariable",
       "set with arrays\ngiven c: Com\nassume i @ j\na[i] := 1; a[j] := 2; c === a[j] := 2; a[i] "
       ":= 1; c",
       "<", "<="},
      {"CoreMetavariablesHaveNoArrays", "set with @\ngiven c: Com\n{a[0] = 1} c {a[0] = 1}", "core",
       "arrays"},
      {"CellsOfNaturals", "set numbers @\n{true} x := a[i] {x >= 0}", "nat", "int"},
      {"SubscriptsComeFirst", "i, a[i] := i + 1, 5 === a[@] := 5; i := i + 1", "i", "i + 1"},
      {"DeclaredLength", "assume 0 <= i and i @ 3\nterminates (array a[3]; a[i] := 1)", "<", "<="},
      {"FillAnArray",
       "{true} for i := @ to n - 1 do a[i] := 0 {forall k. 0 <= k and k < n => a[k] = 0}", "0",
       "1"},
      {"ArraysAreCopied",
       "a[1] := 0; proc p(b) is b[0] := 1 in (call p(a); x := a[0]) === a[1] := 0; x := @", "a[0]",
       "1"},
      {"StaticScope", "set scope @\n" + scopes + "11", "static", "mixed"},
      {"MixedScope", "set scope @\n" + scopes + "21", "mixed", "dynamic"},
      {"ReturnThroughAFinalizer",
       "proc f is (try return x finally (try (try return 0 finally throw) catch x := 1)) in y := "
       "call f === y := @; x := 1",
       "x", "0"},
      {"TailRecursion",
       "[n >= @] (proc f(u, v) is (if u = 0 then return v else (v := call f(u - 1, v + 2); return "
       "v)) in r := call f(n, 0)) [r = 2 * n]",
       "0", "-1"},
      {"MutualRecursion",
       "terminates (proc e(k) is (if k > 0 then call o(k - 1)) proc o(k) is (if k != 7 then call "
       "e(k + @)) in call e(n))",
       "0", "1"},
      {"NotATailCall", "{n = 2} proc p(k) is (if k > 0 then (@)) in (x := 0; call p(n)) {x = 0}",
       "call p(k - 1)", "call p(k - 1); x := 1"},
      {"EndlessRecursion",
       "assume n @ 0\ndiverges (proc f(k) is (if k != 0 then (call f(k - 1); x := x + 1)) in call "
       "f(n))",
       "<", "<="},
      {"LocalsOfThreads",
       "(var t := x in x := t + 1) par (var t := x in x := t + 1) === x := x + 1 [] x := x + @",
       "2", "1"},
      {"AThreadThatThrows",
       "(x := 1; throw) par y := x === ((x := 1; (skip [] y := @)) [] (y := x; x := 1)); throw",
       "1", "2"},
      {"ThreadsThatPrint",
       "print 1 par (print 2; abort) === ((print 1; print 2) [] (print 2; @)); abort", "print 1",
       "skip"},
  };
}

INSTANTIATE_TEST_SUITE_P(WiderProver, NearMiss, testing::ValuesIn(widerExamples()),
                         [](const auto& each) { return each.param.name; });

/// Whether the prover says that the left side lacks the first outcome of the right side.
std::optional<bool> leftLacks(const std::string& body) {
  Claim claim = claimOf(body);
  State initial(claim.terms.nameCount(), claim.settings);
  initial.io() = Streams({3, 4});
  Outcomes outcomes;
  makeReference(claim.terms, claim.settings, false)
      ->run(claim.statement.right, initial, {}, outcomes);
  return prove::lacksOutcome(claim.terms, claim.statement.left, initial, outcomes.front(),
                             claim.observe, claim.settings, {});
}

TEST(WiderProver, ProvesThatASideLacksAnOutcomeOnlyIfItDoes) {
  for (const auto& [side, lacked, had] : std::vector<std::array<std::string, 3>>{
           {"havoc x; x := 2 * x", "x := 1001", "x := 1002"},
           {"havoc x", "y := 1", "y := 0"},
           {"havoc x; print x; print x + 1", "x := 7; print 7; print 9",
            "x := 7; print 7; print 8"},
           {"havoc x; print x; assert x != 50", "print 51; abort", "print 50; abort"},
           {"havoc x; read y; x := x * y", "read y; x := 100", "read y; x := 99"},
           {"havoc x; if x = 77 then throw E", "x := 77; throw F", "x := 77; throw E"},
           {"havoc i; a[i] := 1; i := 0", "a[5] := 1; a[6] := 1", "a[600] := 1"},
           {"havoc x; while x > 0 do x := x - 1", "x := 5", "x := -500"}}) {
    const std::string start = side + " === ";
    EXPECT_EQ(leftLacks(start + lacked), true) << start << lacked;
    EXPECT_NE(leftLacks(start + had), true) << start << had;
  }
  EXPECT_EQ(leftLacks("havoc x; while x > 0 do x := x - 1 === while true do skip"), true);
  EXPECT_NE(leftLacks("havoc x; while x = 999 do skip === while true do skip"), true);
}

TEST(WiderProver, CertifiesDivergenceFromTheArraysAndInputOfTheState) {
  const auto certifies = [](const std::string& program, std::int64_t first) {
    Claim claim = claimOf("diverges (" + program + ")");
    const Var array = claim.terms.intern("a");
    State initial(claim.terms.nameCount(), claim.settings);
    initial.valueOf(array).setCell(0, first, {});
    initial.io() = Streams({first});
    return !prove::whyEndless(claim.terms, claim.statement.left, initial, {}, {}).empty();
  };
  for (const char* program :
       {"x := a[0]; while x != 0 do x := x - 1", "read x; while x != 0 do x := x - 1",
        "while a[0] != 0 do a[0] := a[0] - 1",
        "read x; while true do (x := x - 1; assume x != 0)"}) {
    EXPECT_TRUE(certifies(program, -1)) << program;
    EXPECT_FALSE(certifies(program, 1'000'000)) << program;
  }
}

}  // namespace
}  // namespace impcheck
