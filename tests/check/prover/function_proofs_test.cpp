// Inlining and normal forms carry proofs, so each is compared with the evaluators.

#include <gmock/gmock.h>

#include "check/prover/inlining.hpp"
#include "check/prover/normal_forms.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/strategy/prover.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "support/claims.hpp"
#include "support/generated_terms.hpp"

namespace impcheck {
namespace {

std::vector<Settings> everyConvention() {
  std::vector<Settings> all;
  for (const Calls calls : {Calls::ByValue, Calls::ByName}) {
    all.push_back({.calls = calls, .with = {.division = true}});
    all.push_back({.naturals = true, .unsetIsStuck = true, .calls = calls});
  }
  return all;
}

/// Whether the denotational evaluator, which does not substitute, tells two terms apart. Where both
/// are functions it tries each of `arguments` on them, to this depth.
bool differ(Terms& terms, TermId left, TermId right, const State& state, const Settings& settings,
            const std::vector<TermId>& arguments = {}, int depth = 0) {
  const auto evaluator = makeEvaluator(Style::Denotational, terms, settings);
  std::array<Outcomes, 2> outcomes;
  evaluator->run(left, state, {.fuel = 500}, outcomes[0]);
  evaluator->run(right, state, {.fuel = 500}, outcomes[1]);
  if (!outcomes[0].complete() || !outcomes[1].complete()) return false;
  if (!outcomes[0].front().function || !outcomes[1].front().function)
    return !sameOutcome(outcomes[0].front(), outcomes[1].front());
  return depth > 0 && std::any_of(arguments.begin(), arguments.end(), [&](TermId argument) {
           const TermId applied = terms.make(Kind::App, left, argument);
           return differ(terms, applied, terms.make(Kind::App, right, argument), state, settings,
                         arguments, depth - 1);
         });
}

TEST(Inlining, KeepsTheOutcomeOfEveryTerm) {
  for (const Settings& settings : everyConvention()) {
    for (const Sort sort : {Sort::Aexp, Sort::Com}) {
      int done = 0;
      forEachGenerated(sort, settings, 1500, [&](Terms& terms, TermId term, const State& state) {
        const std::optional<TermId> plain = inlined(terms, term, settings);
        if (!plain) return;
        ++done;
        ASSERT_FALSE(hasFunctionForms(terms, *plain));
        ASSERT_FALSE(differ(terms, term, *plain, state, settings))
            << print(terms, term) << "  became  " << print(terms, *plain);
      });
      EXPECT_GT(done, 1100);
    }
  }
}

TEST(Inlining, KeepsTheOutcomeOfEveryInstanceOfAClaim) {
  for (const char* lines :
       {"set with division\n", "set calls name\nset with division\n", "set unset stuck\n"}) {
    for (const char* text : {"let x = a1 in a2", "(fun x -> let y = x + a1 in a2 - y) (y * n)",
                             "(let z = w in n)[x |-> a1]", "a1[x |-> let f z = z + n in f w]"}) {
      const Claim claim =
          claimOf(std::string(lines) + "given x, y: Var, n: Num, a1, a2: Aexp\n" + text + " === 0");
      const std::optional<Claim> plain = firstOrderForm(claim);
      ASSERT_TRUE(plain) << text;
      const CaseSpace space = spaceOf(claim, 30);
      Terms terms = space.terms;
      const TermId pattern = copyTerm(plain->terms, plain->statement.left, terms);
      CaseSource source(space, terms, 1);
      Case drawn;
      for (std::uint64_t index = 0; index < 600; ++index) {
        if (!source.draw(index, drawn)) continue;
        const TermId written =
            instantiate(terms, claim.statement.left, claim.given, drawn.bindings);
        const TermId derived = instantiate(terms, pattern, claim.given, drawn.bindings);
        ASSERT_FALSE(differ(terms, written, derived, drawn.state, claim.settings))
            << print(terms, written) << "  became  " << print(terms, derived);
      }
    }
  }
}

TEST(Inlining, LeavesWhatHasNoFirstOrderForm) {
  for (const char* body :
       {"fun x -> x === fun x -> x + 0", "x := (fun f -> f f) (fun f -> f f) === abort",
        "given a: Aexp\n(let f = x in f 1)[x |-> fun y -> a] === a",
        "given x: Var, a: Aexp\nlet f y = a in f x === a",
        "given a: Aexp\nwhere x notin FV(let x = 1 in a)\na === a[x |-> 1]",
        "set with functions\ngiven a: Aexp\na + 0 === a"}) {
    EXPECT_FALSE(firstOrderForm(claimOf(body))) << body;
  }
}

TEST(Prover, ProvesNothingThatHasOrRangesOverFunctions) {
  for (const char* body :
       {"let x = 1 in x === 1", "terminates (x := (fun y -> y) 1)",
        "{true} skip {(let x = 1 in x) = 1}", "set with functions\ngiven a: Aexp\na + 0 === a"}) {
    EXPECT_EQ(prove::proveClaim(claimOf(body), {}).kind, prove::Conclusion::Kind::Open) << body;
  }
}

std::vector<TermId> tellingArguments(Terms& terms) {
  std::vector<TermId> arguments;
  for (const char* text : {"2", "fun k -> 2 * k + 1", "fun k -> 1 / 0", "fun k -> fun j -> k",
                           "fun k -> (fun f -> f f) (fun f -> f f)"}) {
    const Claim holder = claimOf(std::string(text) + " === 0");
    arguments.push_back(copyTerm(holder.terms, holder.statement.left, terms));
  }
  return arguments;
}

TEST(NormalForms, BehaveAsTheirTermsDoOnEveryArgument) {
  for (const Settings& settings : everyConvention()) {
    int changed = 0;
    forEachGenerated(Sort::Aexp, settings, 500, [&](Terms& terms, TermId body, const State& state) {
      // Under these binders the state's variables are parameters, which may hold anything.
      const TermId inner = terms.add(Node(Kind::Fun, terms.intern("y"), body));
      for (const TermId a : {body, terms.add(Node(Kind::Fun, terms.intern("x"), inner))}) {
        const std::optional<TermId> normal = normalForm(terms, a, settings);
        if (!normal || sameTerm(terms, a, *normal)) continue;
        ++changed;
        ASSERT_FALSE(
            differ(terms, a, *normal, state, settings, tellingArguments(terms), a == body ? 1 : 2))
            << print(terms, a) << "  became  " << print(terms, *normal);
      }
    });
    EXPECT_GT(changed, 500);
  }
}

TEST(NormalForms, ByValueLoseAndReorderNoEffect) {
  for (const char* body : {"fun f -> (fun y -> 1) (f 0) === fun f -> 1",
                           "fun f g -> let y = f 0 in g 0 + y === fun f g -> g 0 + f 0",
                           "fun f -> let y = f 0 in fun z -> y === fun f z -> f 0",
                           "fun f n -> let y = f 0 in n + y === fun f n -> n + f 0",
                           "fun n -> let y = n + 1 in 0 === fun n -> 0"}) {
    EXPECT_EQ(resultOf(body).verdict, Verdict::Refuted) << body;
    EXPECT_FALSE(proveByNormalForms(claimOf(body))) << body;
    EXPECT_TRUE(proveByNormalForms(claimOf(std::string("set calls name\n") + body))) << body;
  }
}

TEST(NormalForms, TakeNoLibertyWithMetavariablesOrTheOtherConvention) {
  for (const char* body :
       {"given a: Aexp\nfun x -> a === fun y -> a", "given v: Var\nfun x -> v === fun y -> v",
        "contrast calls\nfun x -> 0 === fun x -> 0", "fun f -> fun x -> f x === fun f -> f"}) {
    EXPECT_FALSE(proveByNormalForms(claimOf(body))) << body;
    EXPECT_EQ(resultOf(body).verdict, Verdict::Refuted) << body;
  }
}

TEST(FunctionVerdicts, FunctionsThatAgreeButNotInFormAreOnlyTested) {
  const Result result = resultOf("fun x -> x + x === fun x -> 2 * x", {.cases = 500});
  EXPECT_EQ(result.verdict, Verdict::Tested);
  EXPECT_EQ(result.cases.decided, 500U);
}

TEST(FunctionVerdicts, AnUnmetAssumptionIsNoProof) {
  EXPECT_EQ(resultOf("assume false\nfun x -> x === fun y -> y", {.cases = 100}).verdict,
            Verdict::Unknown);
}

TEST(FunctionVerdicts, AnExpressionThatDivergesBreaksOnlyATotalTriple) {
  const std::string command = " x := (fun f -> f f) (fun f -> f f) ";
  EXPECT_EQ(resultOf("{true}" + command + "{false}", {.cases = 100}).verdict, Verdict::Tested);
  EXPECT_EQ(resultOf("[true]" + command + "[true]").verdict, Verdict::Refuted);
  EXPECT_EQ(
      resultOf("[true] while x > 0 invariant true variant x do x := let f = fun y -> y in f [true]")
          .verdict,
      Verdict::Refuted);
}

TEST(FunctionVerdicts, AssertionsMayHaveFunctionsAroundSumsAndFactorials) {
  EXPECT_LE(resultOf("{n = 3} x := 9 {x = let f k = k! in sum(i, 1, n, f i)}").verdict,
            Verdict::Tested);
  EXPECT_EQ(resultOf("{n = 3} x := 6 {x = let f k = k in sum(i, 1, n, f i)}").verdict,
            Verdict::Proved);
  EXPECT_EQ(resultOf("{n = 3} x := 8 {x = let f k = k! in sum(i, 1, n, f i)}").verdict,
            Verdict::Refuted);
}

}  // namespace
}  // namespace impcheck
