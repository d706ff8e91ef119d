#include "proof/hoare/derivation.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/rules.hpp"
#include "proof/hoare/weakest_precondition.hpp"
#include "support/assertions.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

std::string weakest(const std::string& command, const std::string& post, Correctness correctness,
                    const Settings& settings = {}) {
  Scratchpad pad;
  const TermId program = pad.read(command, Sort::Com);
  const auto pre = weakestPrecondition(pad.terms, settings, program, pad.read(post), correctness);
  return pre ? print(pad.terms, *pre) : "too large";
}

TEST(WeakestPrecondition, IsThatOfTheTextbookWhereNothingGetsStuck) {
  for (const Correctness either : {Correctness::Partial, Correctness::Total}) {
    EXPECT_EQ(weakest("t := x; x := y; y := t", "x < y / 2", either), "y < x / 2");
    EXPECT_EQ(weakest("if x < 0 then x := -x else skip", "x > 0", either),
              "(x < 0 => -x > 0) and (not (x < 0) => x > 0)");
    EXPECT_EQ(weakest("x := i [] x := 0", "exists i. x = 2 * i", either),
              "(exists i'. i = 2 * i') and (exists i. 0 = 2 * i)");
  }
}

TEST(WeakestPrecondition, AllowsOrForbidsGettingStuck) {
  EXPECT_EQ(weakest("x := 1 / y", "x = 1", Correctness::Partial), "y != 0 => 1 / y = 1");
  EXPECT_EQ(weakest("x := 1 / y", "true", Correctness::Total), "y != 0");
  EXPECT_EQ(weakest("abort", "false", Correctness::Partial), "true");
  EXPECT_EQ(weakest("abort", "true", Correctness::Total), "false");
  EXPECT_EQ(weakest("x := y", "true", Correctness::Total, {.unsetIsStuck = true}),
            "exists v. v = y");
  EXPECT_EQ(weakest("x := 1 / y", "x = 1", Correctness::Partial, {.strictLogic = true}),
            "y != 0 => (exists _. 1 / y = 1)");
}

TEST(WeakestPrecondition, TurnsCellsIntoConditionalExpressions) {
  const auto of = [](const std::string& command, const std::string& post) {
    return weakest(command, post, Correctness::Total);
  };
  EXPECT_EQ(of("a[i] := 1", "a[i] = a[j]"), "1 = (if j = i then 1 else a[j])");
  EXPECT_EQ(of("a[0] := 1", "a[1] = a[a[0]]"), "a[1] = a[1]");
  EXPECT_EQ(of("a[k] := 1", "forall k. a[k] = 1"), "forall k'. (if k' = k then 1 else a[k']) = 1");
  EXPECT_EQ(of("i, a[i] := j, i", "sum(k, 0, i, a[k]) = 0"),
            "sum(k, 0, j, (if k = i then i else a[k])) = 0");
  EXPECT_EQ(of("array a[3]; a[i] := 1", "true"), "0 <= i and i < 3");
}

TEST(WeakestPrecondition, FollowsEachWayInWhichACommandEnds) {
  struct Row {
    std::string command, partial, total;
  };
  for (const Row& row : std::vector<Row>{
           {"var x := 1 in y := x", "x > 0", "x > 0"},
           {"x, y := y, x", "y > 0", "y > 0"},
           {"throw E", "true", "false"},
           {"x := y; halt; x := 0", "y > 0", "y > 0"},
           {"try (try (x := y; throw E) finally x := x + 1) catch E do x := 2 * x",
            "2 * (y + 1) > 0", "2 * (y + 1) > 0"},
           {"proc f(v) is (try return v finally v := 0) in x := call f(y)", "y > 0", "y > 0"},
           {"havoc x", "forall x. x > 0", "forall x. x > 0"},
           {"read x", "forall x. x > 0", "false"},
           {"assume y = 1", "y = 1 => x > 0", "y = 1 => x > 0"},
           {"assert y = 1", "y = 1 => x > 0", "y = 1 and x > 0"},
           {"if y = 1 -> skip fi", "y = 1 => x > 0", "y = 1 and (y = 1 => x > 0)"},
           {"print (if y = 1 then 1 / z else 0)", "(y = 1 => z != 0) => x > 0",
            "(y = 1 => z != 0) and x > 0"}}) {
    EXPECT_EQ(weakest(row.command, "x > 0", Correctness::Partial), row.partial) << row.command;
    EXPECT_EQ(weakest(row.command, "x > 0", Correctness::Total), row.total) << row.command;
  }
  EXPECT_EQ(
      weakest("try x := 1 / y catch x := 2", "x > 0", Correctness::Partial, {.errorsRaise = true}),
      "(y != 0 => 1 / y > 0) and (y = 0 => 2 > 0)");
}

TEST(WeakestPrecondition, IsGivenUpWhenItExplodes) {
  for (const std::string step : {"x := x + x; ", "if y > 0 then x := x + 1 else (x := x + 2); "}) {
    std::string program;
    for (int i = 0; i < 100; ++i) program += step;
    EXPECT_EQ(weakest(program, "x > 0", Correctness::Partial), "too large");
  }
}

/// Whether a step is an instance of the rule that it names, as `hoare-soundness` tests it.
bool follows(Terms& terms, const HoareDerivation& derivation, const DerivationStep& step) {
  const Statement& conclusion = step.conclusion;
  std::vector<Statement> premises;
  for (const std::size_t place : step.premises) premises.push_back(derivation.at(place).conclusion);
  const Node command = terms[conclusion.left];
  RuleLetters the{.A = conclusion.pre,
                  .B = conclusion.post,
                  .x = command.var(),
                  .a = command.first(),
                  .b = command.first(),
                  .c1 = command.second(),
                  .c2 = command.third()};
  if (step.rule == "sequence") {
    the.A2 = premises.at(0).post;
    the.c1 = command.first();
    the.c2 = command.second();
  } else if (step.rule == "consequence") {
    // A derivation leaves out the implication of an assertion by itself.
    if (!derivation.at(step.premises.front()).isImplication()) {
      premises.insert(premises.begin(), partialTriple(the.A, terms.skip(), the.A));
    }
    if (premises.size() == 2) premises.push_back(partialTriple(the.B, terms.skip(), the.B));
    the.A2 = premises[1].pre;
    the.B2 = premises[1].post;
    the.c1 = conclusion.left;
  }
  const std::vector<HoareRule> rules = hoareRules();
  const auto rule = std::find_if(rules.begin(), rules.end(),
                                 [&](const HoareRule& each) { return each.name == step.rule; });
  const RuleInstance instance = rule->instance(terms, the);
  const auto same = [&](const Statement& a, const Statement& b) {
    return print(terms, a) == print(terms, b);
  };
  return same(instance.conclusion, conclusion) &&
         std::equal(premises.begin(), premises.end(), instance.premises.begin(),
                    instance.premises.end(), same);
}

std::optional<HoareDerivation> derivationOf(Claim& claim) {
  const Statement& triple = claim.statement;
  return derive(claim.terms, claim.settings, triple.pre,
                triple.annotated == noTerm ? triple.left : triple.annotated, triple.post);
}

TEST(Derivation, EachStepIsAnInstanceOfOneOfTheSixRules) {
  Claim claim = claimOf(
      "{n >= 0} (i := 0; m := 0); {i = 0 and m = 0 and n >= 0}\n"
      "while i < n invariant i <= n and m >= 0 do (\n"
      "  j := 0;\n"
      "  while j < i do (if m < j then m := j else skip; j := j + 1 {i < n and m >= 0});\n"
      "  i := i + 1)\n"
      "{i = n and m >= 0}");
  const HoareDerivation derivation = derivationOf(claim).value();
  std::set<std::string_view> used;
  for (const DerivationStep& step : derivation) {
    if (step.isImplication()) continue;
    used.insert(step.rule);
    EXPECT_TRUE(follows(claim.terms, derivation, step)) << print(claim.terms, step.conclusion);
  }
  EXPECT_EQ(used.size(), 6U);
  claim.statement.annotated = noTerm;
  EXPECT_EQ(print(claim.terms, derivation.back().conclusion), print(claim.terms, claim.statement));

  DerivationStep forged = derivation.back();
  forged.conclusion.post = claim.terms.truth(false);
  EXPECT_FALSE(follows(claim.terms, derivation, forged));
}

TEST(Derivation, IsPrintedWithPremisesFirst) {
  Claim claim = claimOf("{x >= 0} while x > 0 invariant x >= 0 do x := x - 1 {x = 0}");
  EXPECT_EQ(print(claim.terms, derivationOf(claim).value()),
            "1. assignment        {x - 1 >= 0} x := x - 1 {x >= 0}\n"
            "2. valid             x >= 0 and x > 0  implies  x - 1 >= 0\n"
            "3. consequence 2, 1  {x >= 0 and x > 0} x := x - 1 {x >= 0}\n"
            "4. while 3           {x >= 0} while x > 0 do x := x - 1 {x >= 0 and not (x > 0)}\n"
            "5. valid             x >= 0 and not (x > 0)  implies  x = 0\n"
            "6. consequence 4, 5  {x >= 0} while x > 0 do x := x - 1 {x = 0}");
}

TEST(Derivation, ThereIsNoneWithoutAnInvariantOrWithThreads) {
  for (const char* triple :
       {"{true} while x > 0 do x := x - 1 {true}", "{true} skip par skip {true}"}) {
    Claim claim = claimOf(triple);
    EXPECT_FALSE(derivationOf(claim)) << triple;
  }
}

TEST(Derivation, InvariantsGoToLoopsInTheOrderOfTheText) {
  Scratchpad pad;
  const TermId command =
      pad.read("while a > 0 do (while b > 0 do skip); repeat skip until c > 0", Sort::Com);
  const std::vector invariants{pad.read("a = a"), noTerm, pad.read("c = c")};
  EXPECT_EQ(print(pad.terms, withInvariants(pad.terms, command, invariants)),
            "while a > 0 invariant a = a do (while b > 0 do skip); "
            "repeat (skip {c = c}) until c > 0");
}

}  // namespace
}  // namespace impcheck
