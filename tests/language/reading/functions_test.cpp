#include <gmock/gmock.h>

#include "language/commands/reading.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;

class FunctionSyntax : public testing::Test {
 protected:
  TermId read(const std::string& text) { return readTerm(Source("test", text), terms_, warnings_); }
  std::string canonical(const std::string& text) { return print(terms_, read(text)); }
  bool alike(const std::string& left, const std::string& right) {
    const TermId first = read(left);
    return sameUpToRenaming(terms_, first, terms_, read(right));
  }
  std::string errorIn(const std::string& text) {
    try {
      return "read as " + canonical(text);
    } catch (const InputError& error) {
      return error.diagnostics().front().message;
    }
  }

  Terms terms_;
  Diagnostics warnings_;
};

TEST_F(FunctionSyntax, EverySpellingOfAFunctionIsRead) {
  for (const char* text : {"fun f -> fun x -> f x", "λf. λx. f x", "λf.λx.f x", "\\f. \\x. f x",
                           "λf x. f x", "fun f x → f (x)", "\\f x -> (f) x", "fun f x => f(x)"}) {
    EXPECT_EQ(canonical(text), "fun f -> fun x -> f x") << text;
  }
  EXPECT_EQ(canonical("let f x = x in f λy. y"), "let f = fun x -> x in f (fun y -> y)");
}

TEST_F(FunctionSyntax, TheCanonicalFormIsReadBackAsItIs) {
  for (const char* text :
       {"fun f -> f 1 2 + f (f 1) * 3", "fun f -> -(f (-1)) - f (-x)", "(fun x -> x) 1 + 2",
        "1 + (let x = 2 in x)", "let x = (let y = 1 in y) in x", "(2) 1", "(x) 1", "(x + 1) (x)"}) {
    EXPECT_EQ(canonical(canonical(text)), canonical(text));
  }
  for (const char* text :
       {"x := let f = fun y -> y in f 1 par y := 2", "fun sum -> (sum) (1 + 1) (in) (let)",
        "repeat x := (fun y -> y) x until (let y = x in y) = 0", "let := fun; fun := let + in"}) {
    EXPECT_EQ(canonical(text), text);
  }
  EXPECT_THAT(warnings_, testing::IsEmpty());
}

TEST_F(FunctionSyntax, ApplicationBindsTightest) {
  EXPECT_EQ(canonical("fun f -> -f 1 * f 2 -3"), "fun f -> -(f 1) * f 2 - 3");
  EXPECT_EQ(canonical("let f = fun x -> x in\n  f\n    1"), "let f = fun x -> x in f 1");
  EXPECT_EQ(canonical("let sum a b = a + b in sum (1) 2"),
            "let sum = fun a -> fun b -> a + b in (sum) 1 2");
}

TEST_F(FunctionSyntax, ApplyingANumeralOrAProgramVariableIsAnError) {
  for (const char* text : {"x := 2 y", "x := y 2", "x := (y + 1)(y - 1)"}) {
    EXPECT_THAT(errorIn(text), HasSubstr("expected an operator")) << text;
  }
  EXPECT_THAT(errorIn("x := (fun y -> y) 1 z := 2"), HasSubstr("`;` before the next command"));
  EXPECT_THAT(errorIn("fun x -> f x"), HasSubstr("`f` holds a number"));
  EXPECT_THAT(errorIn("let x = 1"), HasSubstr("expected `in`"));
}

TEST_F(FunctionSyntax, ALetThatEndsAtAComparisonIsWarnedOf) {
  EXPECT_EQ(canonical("let x = 1 in 0 < x"), "(let x = 1 in 0) < x");
  ASSERT_EQ(warnings_.size(), 1U);
  EXPECT_THAT(warnings_.front().message, HasSubstr("ends before the comparison"));
}

TEST_F(FunctionSyntax, SubstitutionAvoidsCaptureAndRespectsShadowing) {
  EXPECT_EQ(canonical("(fun y -> x + y)[x |-> y]"), "fun y' -> y + y'");
  EXPECT_EQ(canonical("(let y = x in x + y)[x |-> y]"), "let y' = y in y + y'");
  EXPECT_EQ(canonical("(let x = x in x)[x |-> 1]"), "let x = 1 in x");
  EXPECT_EQ(freeVariables(terms_, read("let x = y in fun y -> x + y + z")),
            VarSet({terms_.intern("y"), terms_.intern("z")}));
}

TEST_F(FunctionSyntax, RenamingChangesOnlyBoundVariables) {
  EXPECT_TRUE(alike("fun x -> fun y -> x + z", "fun y -> fun x -> y + z"));
  EXPECT_TRUE(alike("fun x -> fun x -> x", "fun a -> fun b -> b"));
  EXPECT_FALSE(alike("fun x -> fun x -> x", "fun a -> fun b -> a"));
  EXPECT_FALSE(alike("fun x -> y", "fun y -> y"));
  EXPECT_FALSE(alike("let x = x in x", "let y = y in y"));
}

TEST_F(FunctionSyntax, AStatementMayStartWithAFunctionOrAnAppliedMetavariable) {
  for (const char* statement : {"let x = a in x === a", "fun x -> a === f", "f a === f (a + 0)"}) {
    const Claim claim = claimOf(std::string("given f, a: Aexp\n") + statement);
    EXPECT_EQ(print(claim.terms, claim.statement), statement);
  }
}

}  // namespace
}  // namespace impcheck
