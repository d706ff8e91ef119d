// A property that cannot fail shows nothing. Each test breaks one definition, as a slip in a course
// or an interpreter might, and expects the property to notice.

#include <gmock/gmock.h>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "properties/property.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "support/rapid_check.hpp"
#include "support/tampering.hpp"

namespace impcheck {
namespace {

using testing::HasSubstr;

class BrokenSubject : public testing::Test {
 protected:
  /// Has one evaluator run each node of kind `from` as one of kind `to`; `while` as `if` too.
  void misread(Style broken, Kind from, Kind to) {
    tamperWith(subject, broken, misreading([=](Terms& terms, Node node) {
                 if (node.kind() != from) return terms.add(node);
                 if (to == Kind::If) node.setChild(2, terms.skip());
                 return terms.add(node.withKind(to));
               }));
  }

  /// Takes away the step rule named `dropped`, and adds `added`.
  void changeStepRules(std::string_view dropped, const std::vector<StepRule>& added = {}) {
    subject.stepRules = [=](Grain grain) {
      std::vector<StepRule> rules = stepRules(grain);
      std::erase_if(rules, [&](const StepRule& rule) { return rule.name == dropped; });
      rules.insert(rules.end(), added.begin(), added.end());
      return rules;
    };
  }

  /// Expects both drivers to refute the property, and gives the witness of the product's own.
  Witness refutationOf(std::string_view name, const Extensions& with = {}) const {
    const Property property = propertyNamed(name);
    const RapidCheckRun run = rapidCheck(planOf(property, subject, {.with = with}, 30), 10'000);
    EXPECT_FALSE(run.passed);
    EXPECT_THAT(run.message, HasSubstr("\nso  "));
    const Result result = checkProperty(property, subject, {.with = with}, {});
    EXPECT_EQ(result.verdict, Verdict::Refuted);
    return result.witness.value_or(Witness());
  }

  Subject subject = Subject::builtIn();
};

TEST_F(BrokenSubject, DeterminismSeesANumeralThatStepsToItself) {
  changeStepRules("", {{"num", Kind::Num, [](Redex& redex) { redex.stepTo(redex.term()); }}});
  EXPECT_THAT(refutationOf("determinism").difference, HasSubstr("has more than one successor"));
}

TEST_F(BrokenSubject, DeterminismSeesALoopRuleWithoutItsPremise) {
  subject.bigStepRules.push_back({"while-stop", Kind::While, [](Goal& goal) { goal.finish(); }});
  EXPECT_EQ(refutationOf("determinism").difference, "the big-step rules derive two results");
}

TEST_F(BrokenSubject, AgreementSeesAWrongComparisonInAnySemantics) {
  for (const Style style : allStyles) {
    subject = Subject::builtIn();
    misread(style, Kind::Le, Kind::Lt);
    const Witness witness = refutationOf("agreement");
    EXPECT_THAT(joined(witness.bindings), HasSubstr("<="));
    EXPECT_THAT(witness.difference, HasSubstr(std::string(nameOf(style))));
  }
}

TEST_F(BrokenSubject, ExpressionAgreementSeesAWrongOperator) {
  misread(Style::Denotational, Kind::Sub, Kind::Add);
  EXPECT_EQ(joined(refutationOf("expression-agreement").bindings), "a = 0 - 1, b = true");
}

TEST_F(BrokenSubject, SubstitutionSeesOneThatStopsAtANegation) {
  subject.substitute = [](Terms& terms, TermId term, Var variable, TermId replacement) {
    return terms.kind(term) == Kind::Not ? term : substitute(terms, term, variable, replacement);
  };
  EXPECT_THAT(joined(refutationOf("substitution").bindings), HasSubstr(" = not "));
}

TEST_F(BrokenSubject, SubstitutionSeesOneThatALocalOrAParameterCaptures) {
  subject.substitute = [](Terms& terms, TermId term, Var variable, TermId replacement) {
    if (terms.sortOf(term) != Sort::Com) return substitute(terms, term, variable, replacement);
    // The replacement goes in only after the binders have been passed.
    const Var hole = terms.privateName("hole");
    const TermId holed = substitute(terms, term, variable, terms.variable(hole));
    return rebuild(terms, holed, [&](TermId, const Node& node) {
      if (!hasVariable(node.kind()) || node.var() != hole) return terms.add(node);
      if (node.kind() == Kind::Var) return replacement;
      return terms.add(node.withVar(terms[replacement].var()));
    });
  };
  EXPECT_THAT(joined(refutationOf("substitution", {.locals = true}).bindings),
              HasSubstr("c = var "));
  EXPECT_THAT(joined(refutationOf("substitution", {.procedures = true}).bindings),
              HasSubstr("c = proc p("));
}

TEST_F(BrokenSubject, FreeVariablesAndFrameSeeFunctionsThatForgetArrays) {
  const auto withoutArrays = [](auto sound) {
    return [sound](const Terms& terms, TermId term) {
      std::vector<Var> numbers = sound(terms, term).list();
      std::erase_if(numbers, [&](Var variable) { return terms.isArray(variable); });
      return VarSet(numbers);
    };
  };
  subject.freeVariables = withoutArrays(freeVariables);
  subject.modifiedVariables = withoutArrays(modifiedVariables);
  EXPECT_THAT(joined(refutationOf("free-variables", {.arrays = true}).bindings),
              HasSubstr("xs[0]"));
  EXPECT_EQ(joined(refutationOf("frame", {.arrays = true}).bindings), "c = xs[0] := 1");
}

TEST_F(BrokenSubject, FrameSeesAChangeInARunThatIsRaised) {
  subject.modifiedVariables = [](const Terms& terms, TermId term) {
    const bool ends = terms.kind(commandsOf(terms, term).back()) == Kind::Throw;
    return ends ? VarSet() : modifiedVariables(terms, term);
  };
  EXPECT_EQ(joined(refutationOf("frame", {.exceptions = true}).bindings), "c = x := 1; throw");
}

TEST_F(BrokenSubject, UnfoldingSeesAFirstRoundThatNoLoopSurrounds) {
  tamperWith(subject, Style::BigStep, misreading([](Terms& terms, Node node) {
               if (node.kind() != kindNamed("do-while")) return terms.add(node);
               return terms.seq(node.first(), terms.make(Kind::While, node.second(), node.first()));
             }));
  EXPECT_EQ(joined(refutationOf("unfolding", {.jumps = true}).bindings), "b = true, c = break");
}

TEST_F(BrokenSubject, FreeVariablesSeesAFunctionThatForgetsWhatCommandsRead) {
  subject.freeVariables = [](const Terms& terms, TermId term) {
    return terms.sortOf(term) == Sort::Com ? modifiedVariables(terms, term)
                                           : freeVariables(terms, term);
  };
  EXPECT_THAT(joined(refutationOf("free-variables").bindings),
              testing::ContainsRegex("^c = (x := y|y := x),"));
}

TEST_F(BrokenSubject, UnfoldingSeesALoopThatRunsOnce) {
  misread(Style::SmallStep, Kind::While, Kind::If);
  EXPECT_THAT(joined(refutationOf("unfolding").details), HasSubstr("under = small-step"));
}

TEST_F(BrokenSubject, ProgressSeesAMissingRule) {
  changeStepRules("and-true");
  EXPECT_THAT(refutationOf("progress").difference,
              testing::AllOf(HasSubstr("true and "), HasSubstr("has no successor")));
}

TEST_F(BrokenSubject, FrameSeesAFunctionThatLooksOnlyAtTheFirstCommand) {
  subject.modifiedVariables = [](const Terms& terms, TermId term) {
    return modifiedVariables(terms, commandsOf(terms, term).front());
  };
  EXPECT_EQ(joined(refutationOf("frame").bindings), "c = skip; x := 1");
}

TEST_F(BrokenSubject, SequencingSeesAnExtraStepBetweenCommands) {
  const auto detour = [](Redex& redex) {
    const TermId rest = redex.node().second();
    redex.finishInside(0, redex.make(Node(Kind::If, redex.make(Node(Kind::True)), rest, rest)));
  };
  changeStepRules("seq-done", {{"seq-done", Kind::Seq, detour}});
  EXPECT_EQ(refutationOf("sequencing").difference, "c1; c2 takes 3 steps, but c1 and c2 take 2");
}

TEST_F(BrokenSubject, ApproximantsSeesAChainThatStartsAtTheLimit) {
  subject.makeApproximant = [](Terms& terms, const Settings& settings, const std::uint64_t&) {
    return makeEvaluator(Style::Denotational, terms, settings);
  };
  EXPECT_EQ(refutationOf("approximants").difference, "this approximant should be undefined");
}

TEST_F(BrokenSubject, FuelSeesAnEvaluatorThatEndsWhenItRunsOut) {
  tamperWith(subject, Style::BigStep,
             [](Evaluator& sound, Terms&, TermId term, const State& initial, const Budget& budget,
                Outcomes& outcomes) {
               sound.run(term, initial, budget, outcomes);
               if (outcomes.complete()) return;
               outcomes.clear();
               outcomes.addFinal(initial, Integer::none(), budget.fuel);
             });
  EXPECT_EQ(refutationOf("fuel").difference, "more fuel changes the outcome");
}

TEST_F(BrokenSubject, LeavesSeesAWalkThatMissesTheLastOperand) {
  subject.nodes = [walk = subject.nodes](const Terms& terms, TermId term) {
    std::vector<Node> nodes = walk(terms, term);
    if (terms.kind(term) == Kind::Mul) nodes.pop_back();
    return nodes;
  };
  EXPECT_THAT(refutationOf("leaves").difference, HasSubstr("0 * 0 has 1 leaves"));
}

TEST_F(BrokenSubject, RoundTripSeesAPrinterWithoutBrackets) {
  subject.spelling.group = Notation("$1");
  EXPECT_THAT(joined(refutationOf("round-trip").bindings), HasSubstr("("));
  EXPECT_THAT(joined(refutationOf("dialects").bindings), HasSubstr("("));
}

}  // namespace
}  // namespace impcheck
