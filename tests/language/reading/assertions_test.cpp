#include <gmock/gmock.h>

#include "language/claims/claim_file.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "support/assertions.hpp"
#include "support/claims.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;
using Table = std::vector<std::pair<std::string, std::string>>;

std::string canonical(const std::string& text, Sort sort = Sort::Assn) {
  Scratchpad pad;
  const TermId term = pad.read(text, sort);
  return print(pad.terms, term);
}

std::string statementOf(const std::string& body) {
  const Claim claim = claimOf(body);
  return print(claim.terms, claim.statement);
}

/// The column and message of the error in a claim.
std::string errorIn(const std::string& body) {
  try {
    return "accepted as " + statementOf(body);
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics().front();
    return std::to_string(first.column) + ": " + first.message;
  }
}

TEST(AssertionSyntax, EachSpellingHasItsCanonicalForm) {
  for (const auto& [text, expected] : Table{
           {"∀i. ∃j. i < j ⇒ ¬(j ≤ i)", "forall i. exists j. i < j => not (j <= i)"},
           {"forall i, j. i = j", "forall i. forall j. i = j"},
           {"exists i j. i = j", "exists i. exists j. i = j"},
           {"x = 0 → y = 0 ==> z = 0", "x = 0 => y = 0 => z = 0"},
           {"(x = 0 => y = 0) => z = 0", "(x = 0 => y = 0) => z = 0"},
           {"x = 0 or y = 0 => z = 0 and true", "x = 0 or y = 0 => z = 0 and true"},
           {"x = 0 and forall i. i = x or y = 1", "x = 0 and (forall i. i = x or y = 1)"},
           {"!exists i. i = x", "not (exists i. i = x)"},
           {"n! = m", "n! = m"},
           {"n != m", "n != m"},
           {"n!=m", "n != m"},
           {"!n! != !m", "n! != m"},
           {"-3! = (-3)!", "-3! = (-3)!"},
           {"n!! = 2 * (n - 1)!", "(n!)! = 2 * (n - 1)!"},
           {"∑(k, 1, n, k * k) = Σ(k, 0, n - 1, k)", "sum(k, 1, n, k * k) = sum(k, 0, n - 1, k)"},
           {"sum = sum(sum, forall, exists, sum)", "sum = sum(sum, forall, exists, sum)"},
       }) {
    EXPECT_EQ(canonical(text), expected);
  }
}

TEST(AssertionSyntax, AMinusSignBindsLessTightlyThanAFactorial) {
  Scratchpad pad;
  EXPECT_EQ(pad.terms.kind(pad.terms[pad.read("-3! = 0")].first()), Kind::Neg);
}

TEST(AssertionSyntax, GeneratedAssertionsAreReadBackAsPrinted) {
  CaseSpace space = spaceOf({{"A", Sort::Assn}}, {.with = {.division = true}}, 40);
  CaseSource source(space, space.terms, 1);
  ByKind<int> seen;
  Case drawn;
  for (std::uint64_t i = 0; i < 2000; ++i) {
    ASSERT_TRUE(source.draw(i, drawn));
    const std::string text = print(space.terms, drawn.bindings[0]);
    Diagnostics warnings;
    const TermId read = readTerm(Source("text", text), space.terms, warnings, {Sort::Assn});
    ASSERT_TRUE(sameTerm(space.terms, read, drawn.bindings[0])) << text;
    forEachNode(space.terms, read, [&](TermId, const Node& node) { ++seen[node.kind()]; });
  }
  for (const Kind kind :
       std::vector<Kind>{Kind::Factorial, Kind::Sum, Kind::Implies, Kind::Forall, Kind::Exists}) {
    EXPECT_GT(seen[kind], 100) << spellingOf(kind);
  }
}

TEST(AssertionSyntax, ErrorsNameTheirCauseAndPlace) {
  for (const auto& [body, expected] : Table{
           {"{x + 1} skip {true}", "2: expected a condition"},
           {"{true} skip {(x > 0)! = 1}", "14: expected a number"},
           {"{true} skip {forall i. i}", "24: expected a condition"},
           {"{true} skip {forall i i > 0}", "25: expected `.` after the variable"},
           {"{true} skip {x => 0}", "14: expected a condition before `=>`"},
           {"{true} skip {sum(k, 1, n) = 0}", "25: expected `,`, as in `sum(k, lo, hi, a)`"},
           {"{true} skip {sum(k, 1, n, (exists j. j > k)) = 0}", "27: expected a number"},
           {"{true} while forall i. i > x do skip {true}", "14: a quantifier can stand only in"},
           {"{true} if ∃i. i > x then skip else skip {true}", "11: a quantifier can stand only in"},
           {"{true} while x > 0 => y > 0 do skip {true}", "20: an implication can stand only in"},
           {"{true} while (x > 0 => y > 0) do skip {true}", "21: an implication can stand only in"},
           {"{true} x := n! {true}", "14: a factorial can stand only in"},
           {"{true} x := sum(k, 1, n, k) {true}", "13: a sum can stand only in"},
           {"x! === x", "2: a factorial can stand only in"},
           {"given A: Assn\n{A} while A do skip {A}", "11: `A`, which is an `Assn`, can stand"},
           {"given a: Aexp\n{true} skip {forall a. a > 0}", "21: expected a variable"},
           {"{true} skip [true]", "13: the brackets of a triple must match"},
           {"[true] skip {true}", "13: the brackets of a triple must match"},
           {"{true} skip", "12: expected a postcondition"},
           {"{true} {true}", "8: expected a command before the postcondition"},
           {"{x > 0 skip {true}", "8: expected an operator, or `}` after the precondition"},
           {"{true} skip {x > 0", "19: expected an operator, or `}` after the postcondition"},
           {"[true] while x > 0 variant x > 0 do skip [true]", "28: a variant is a number"},
           {"[true] while x > 0 variant x variant y do skip [true]", "30: this loop has two"},
           {"{true} while x > 0 invariant x do skip {true}", "30: expected a condition"},
           {"{true} while x > 0 {x >= 0} do skip {true}", "20: write `invariant` before"},
           {"observe x\n{true} skip {true}", "1: `observe` needs a statement that compares"},
       }) {
    EXPECT_THAT(errorIn(body), testing::StartsWith(expected)) << body;
  }
}

TEST(AnnotationSyntax, AnnotationsAreKeptInATripleAndPrintedReadably) {
  for (const auto& [text, expected] : Table{
           {"[x >= 0] while x > 0 variant x invariant x >= 0 invariant true do x := x - 1 [x = 0]",
            "[x >= 0] while x > 0 invariant x >= 0 and true variant x do x := x - 1 [x = 0]"},
           {"[x > 0] repeat x := x - 1 until x = 0 invariant x > 0 variant x [true]",
            "[x > 0] repeat x := x - 1 until x = 0 invariant x > 0 variant x [true]"},
           {"{true} => {0 = 0} x := 0 {x = 0}; y := x {y = 0} => {y <= 0}",
            "{true} {0 = 0} x := 0; {x = 0} y := x {y = 0} {y <= 0}"},
           {"[true] x := 0; [x = 0] y := x; [y = 0]", "[true] x := 0; {x = 0} y := x [y = 0]"},
           {"{true} if x < 0 then {x < 0} x := -x {x > 0} else {x >= 0} skip {x >= 0}",
            "{true} if x < 0 then ({x < 0} x := -x {x > 0}) else ({x >= 0} skip) {x >= 0}"},
           {"{true}\nwhile x > 0 do\n  {x > 0}\n  x := x - 1\n  {x >= 0}\n{x <= 0}\n{x < 1}",
            "{true} while x > 0 do ({x > 0} x := x - 1 {x >= 0}) {x <= 0} {x < 1}"},
           {"{true}\nwhile x > 0 do\n  (x := x - 1)\n  {x >= 0}\n{x < 1}",
            "{true} while x > 0 do (x := x - 1 {x >= 0}) {x < 1}"},
       }) {
    EXPECT_EQ(statementOf(text), expected);
    EXPECT_EQ(statementOf(expected), expected);
  }
}

TEST(AnnotationSyntax, WhatIsRunHasNoAnnotations) {
  const std::string annotated =
      "{x = 0} x := 1; {x = 1} while x > 0 invariant x >= 0 variant x do ({x > 0} x := 0 {true})";
  const std::string plain = "x := 1; while x > 0 do x := 0";
  EXPECT_EQ(canonical(annotated, Sort::Com), plain);
  EXPECT_EQ(statementOf("terminates (" + annotated + ")"), "terminates (" + plain + ")");
  const Claim claim = claimOf("{true} " + annotated + " {true}");
  EXPECT_EQ(print(claim.terms, claim.statement.left), plain);
  EXPECT_EQ(claimOf("{true} " + plain + " {true}").statement.annotated, noTerm);
}

TEST(AnnotationSyntax, ANamedProgramKeepsItsInvariantForTriples) {
  Diagnostics warnings;
  const std::vector<Claim> claims =
      readClaims(Source("test",
                        "program p = while x > 0 invariant x >= 0 do x := x - 1\n"
                        "claim a\n{x >= 0} p {x = 0}\nclaim b\np === p"),
                 {}, warnings);
  EXPECT_THAT(print(claims[0].terms, claims[0].statement), HasSubstr("invariant x >= 0"));
  EXPECT_THAT(print(claims[1].terms, claims[1].statement), testing::Not(HasSubstr("invariant")));
}

TEST(AnnotationSyntax, AnAssertionDoesNotHideTheWarningOfTwoReadings) {
  const auto warningsIn = [](const std::string& triple) {
    Diagnostics warnings;
    readClaims(Source("test", "claim a\n" + triple), {}, warnings);
    return warnings.size();
  };
  EXPECT_EQ(warningsIn("{true} while x > 0 do x := 0 {true}; y := 1 {true}"), 1U);
  EXPECT_EQ(warningsIn("{true} while x > 0 do x := 0; {true} y := 1 {true}"), 1U);
  EXPECT_EQ(warningsIn("{true} while x > 0 do x := 0 {x <= 0} {true}"), 0U);
  EXPECT_EQ(warningsIn("{true} while x > 0 do x := 0; {true}"), 0U);
}

TEST(Binders, BoundVariablesAreNotFree) {
  for (const auto& [text, expected] : Table{{"forall i. i < x", "x"},
                                            {"i = 0 and (exists i. i = y)", "iy"},
                                            {"sum(k, k, n, k + x) = 0", "knx"},
                                            {"sum(k, 0, n, k) = 0", "n"}}) {
    Scratchpad pad;
    std::string names;
    for (const Var free : sortedByName(pad.terms, freeVariables(pad.terms, pad.read(text)))) {
      names += pad.terms.name(free);
    }
    EXPECT_EQ(names, expected) << text;
  }
}

TEST(Binders, SubstitutionRenamesOnlyToAvoidCapture) {
  for (const auto& [text, expected] : Table{
           {"(exists i. x = 2 * i)[x |-> y]", "exists i. y = 2 * i"},
           {"(exists i. x = 2 * i)[i |-> y]", "exists i. x = 2 * i"},
           {"(exists i. x = 2 * i)[x |-> i + 1]", "exists i'. i + 1 = 2 * i'"},
           {"(exists i. y = 2 * i)[x |-> i]", "exists i. y = 2 * i"},
           {"(exists i. x + i' = i)[x |-> i]", "exists i''. i + i' = i''"},
           {"(forall i. exists i'. x + i = i')[x |-> i]", "forall i''. exists i'. i + i'' = i'"},
           {"(sum(k, k, x, k) = 0)[k |-> 1]", "sum(k, 1, x, k) = 0"},
           {"(sum(k, 0, x, k * x) = 0)[x |-> k]", "sum(k', 0, k, k' * k) = 0"},
       }) {
    EXPECT_EQ(canonical(text), expected);
  }
}

}  // namespace
}  // namespace impcheck
