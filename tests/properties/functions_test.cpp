// Each property holds with functions, and notices a definition of them that is broken.

#include <gmock/gmock.h>

#include "language/commands/reading.hpp"
#include "language/terms/traversal.hpp"
#include "platform/threads.hpp"
#include "properties/property.hpp"
#include "semantics/big_step/big_step.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/relations/reduction_graph.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;

/// Respects shadowing, but never renames a binder.
TermId capturing(Terms& terms, TermId term, Var variable, TermId replacement) {
  Node node = terms[term];
  if (node.kind() == Kind::Var) return node.var() == variable ? replacement : term;
  const bool shadows = isBinder(node.kind()) && node.var() == variable;
  for (std::size_t i = 0; i + (shadows ? 1 : 0) < arity(node.kind()); ++i) {
    node.setChild(i, capturing(terms, node.child(i), variable, replacement));
  }
  return terms.add(node);
}

class FunctionProperties : public testing::Test {
 protected:
  Result check(std::string_view name, Settings settings, std::uint64_t cases = 10'000) const {
    settings.with.functions = true;
    Result result;
    runOnDeepStack(
        [&] { result = checkProperty(propertyNamed(name), subject, settings, {.cases = cases}); });
    return result;
  }
  Witness refutationOf(std::string_view name, Calls calls = Calls::ByValue) const {
    const Result result = check(name, {.calls = calls});
    EXPECT_EQ(result.verdict, Verdict::Refuted) << name;
    return result.witness.value_or(Witness());
  }
  void captureInBigStep() {
    subject.makeEvaluator = [](Style style, Terms& terms, const Settings& settings, bool) {
      return style == Style::BigStep ? std::make_unique<BigStep>(terms, settings, capturing)
                                     : makeEvaluator(style, terms, settings);
    };
  }

  Subject subject = Subject::builtIn();
};

TEST_F(FunctionProperties, AllHoldUnderBothConventions) {
  for (const Settings& settings :
       {Settings{.with = {.division = true}}, Settings{.calls = Calls::ByName},
        Settings{.naturals = true, .unsetIsStuck = true, .calls = Calls::ByName},
        Settings{.naturals = true, .strictLogic = true, .with = {.choice = true}}}) {
    for (const Property& property : allProperties()) {
      if (settings.with.choice && property.name == "determinism") continue;
      const Result result = check(property.name, settings, 600);
      EXPECT_EQ(result.verdict, Verdict::Tested) << property.name;
      EXPECT_GE(result.cases.decided * 100, result.cases.run * 60) << property.name;
    }
  }
}

TEST_F(FunctionProperties, AgreementSeesASubstitutionThatCaptures) {
  captureInBigStep();
  for (const Calls calls : {Calls::ByValue, Calls::ByName}) {
    EXPECT_THAT(refutationOf("agreement", calls).difference, HasSubstr("big-step"));
    EXPECT_THAT(refutationOf("expression-agreement", calls).difference, HasSubstr("big-step"));
  }
}

TEST_F(FunctionProperties, CallingConventionsSeesASubstitutionThatCaptures) {
  captureInBigStep();
  const Witness witness = refutationOf("calling-conventions");
  EXPECT_THAT(witness.difference, HasSubstr("by value gives"));
  EXPECT_LE(joined(witness.bindings).size(), std::string("a = let x = y in let y = 1 in x").size());
}

TEST_F(FunctionProperties, SubstitutionSeesOneThatCaptures) {
  subject.substitute = [](Terms& terms, TermId term, Var variable, TermId replacement) {
    const bool isNumber = terms.sortOf(term) == Sort::Aexp;  // quantifiers have their own test
    return (isNumber ? capturing : substitute)(terms, term, variable, replacement);
  };
  EXPECT_THAT(joined(refutationOf("substitution").bindings),
              testing::ContainsRegex(" a = (let|\\(?fun)"));
}

TEST_F(FunctionProperties, ConfluenceSeesASubstitutionThatCaptures) {
  subject.substitute = capturing;
  const Witness witness = refutationOf("confluence");
  EXPECT_THAT(witness.difference, HasSubstr("and nothing joins these"));
  EXPECT_LE(joined(witness.bindings).size(), std::string("a = let x = y in fun y -> x").size());
}

TEST_F(FunctionProperties, FreeVariablesSeesALetThatBindsInItsOwnArgument) {
  subject.freeVariables = [](const Terms& terms, TermId term) {
    std::vector<Var> free = freeVariables(terms, term).list();
    if (terms.kind(term) == Kind::Let) std::erase(free, terms[term].var());
    return VarSet(free);
  };
  EXPECT_THAT(joined(refutationOf("free-variables").bindings), HasSubstr("let x = x in x"));
}

TEST_F(FunctionProperties, DeterminismSeesAnArgumentThatStepsUnderCallByName) {
  subject.stepRules = [](Grain grain) {
    std::vector<StepRule> rules = stepRules(grain);
    rules.push_back({"eager", Kind::App, [](Redex& redex) { redex.stepInside(1); }});
    return rules;
  };
  EXPECT_THAT(joined(refutationOf("determinism", Calls::ByName).details), HasSubstr("[eager, "));
}

TEST_F(FunctionProperties, DeterminismSeesABigStepRuleThatDropsTheBinding) {
  subject.bigStepRules.push_back(
      {"let-drop", Kind::Let, [](Goal& goal) { goal.continueWith(goal.node().second()); }});
  EXPECT_EQ(refutationOf("determinism").difference, "the big-step rules derive two results");
}

TEST(AllOrders, ASearchThatIsCutShortFindsNoTwoDeadEnds) {
  Terms terms;
  Diagnostics warnings;
  ReductionGraph graph(terms, {});
  const auto explore = [&](const char* text) {
    const TermId term = readTerm(Source("test", text), terms, warnings);
    graph.explore(term, {}, {.configurations = 50}, ReductionGraph::Orders::All);
  };
  explore("(fun x -> 0) ((fun x -> x x x) (fun x -> x x x))");
  EXPECT_FALSE(graph.isComplete());
  EXPECT_EQ(graph.deadEnds().size(), 1U);
  explore("(fun x -> 0) ((fun x -> x x) (fun y -> y y))");
  EXPECT_TRUE(graph.isComplete());
  EXPECT_EQ(graph.reducts().size(), 2U);
  EXPECT_EQ(graph.deadEnds(), std::vector<ReductionGraph::Vertex>{1});
}

}  // namespace
}  // namespace impcheck
